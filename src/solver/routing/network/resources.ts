import type { Axis } from './axis.js';
import { Budget } from './budget.js';
import { fewestRoutes } from './fewest-routes.js';
import { Layout } from './layout.js';
import { routesFor } from './packings.js';
import type { Resource } from './resource.js';
import { Shift } from './shift.js';
import { Windows } from './windows.js';

/** Windows order labels unless another rule is this many times tighter, since they also order the customers. */
const FAVOUR_FOR_WINDOWS = 3;

function leadOf(budgets: Budget[]): Budget {
  // The heuristic can correct rounded sizes only in the lead.
  const rounded = budgets.find(({ isExact }) => !isExact);
  return rounded ?? budgets.reduce((a, b) => (b.total / b.limit > a.total / a.limit ? b : a));
}

function axisOf(all: readonly Resource[], lead: Budget): Axis {
  const merit = (resource: Resource): number =>
    (resource.axis?.fill ?? 0) * (resource instanceof Windows ? FAVOUR_FOR_WINDOWS : 1);
  return all.reduce((best, next) => (next instanceof Budget || merit(next) <= merit(best) ? best : next), lead).axis!;
}

/** All the rules of a network's routes, and the part that each plays. */
export class Resources {
  readonly budgets: Budget[];
  /** The budget that fills the most routes. Hot loops test it before anything else. */
  readonly lead: Budget;
  /** The tightest rule that is one number. Labels are ordered by it. */
  readonly axis: Axis;
  /** Time, or else the range: the first rule whose axis has legs. */
  readonly timed: Resource | undefined;
  readonly shift: Shift | undefined;
  /** With no rule but the lead, as in plain CVRP, hot loops keep no summaries. */
  readonly leadDecides: boolean;
  /** Whether the order of a route's customers never matters. */
  readonly areBudgets: boolean;
  readonly isReversible: boolean;
  /** Of them all, with excesses in the lead's unit. */
  readonly layout: Layout;
  readonly axes: Axis[];
  private readonly layouts = new Map<string, Layout>();

  /** @param all At least one must be a budget. */
  constructor(
    readonly all: readonly Resource[],
    private readonly nodes: number,
  ) {
    this.budgets = all.filter((resource) => resource instanceof Budget);
    this.lead = leadOf(this.budgets);
    this.axis = axisOf(all, this.lead);
    this.axes = all.flatMap(({ axis }) => axis ?? []);
    this.timed = all.find(({ axis }) => axis?.hasLegs);
    this.shift = all.find((resource) => resource instanceof Shift);
    this.leadDecides = all.length === 1;
    this.areBudgets = this.budgets.length === all.length;
    this.isReversible = all.every(({ isReversible }) => isReversible);
    this.layout = this.layoutOf(() => true)!;
  }

  /** The fewest routes that hold what all the customers must use. */
  get neededRoutes(): number {
    const byBudgets = Math.max(...this.budgets.map((budget) => routesFor(budget, budget.total)));
    return this.axes.reduce(
      (least, axis) => (axis.hasLegs ? fewestRoutes(axis, this.roomOn(axis), least) : least),
      byBudgets,
    );
  }

  /** The most of an axis that one route can spend. */
  roomOn(axis: Axis): number {
    return this.shift?.windows.axis === axis ? this.shift.limit : axis.limit;
  }

  /** False if a customer lies on no route. */
  reach(u: number): boolean {
    return this.axes.every((axis) => axis.reaches(u)) && this.hold([u]);
  }

  /** Undefined if none is wanted. The same resources always have the same layout. */
  layoutOf(isWanted: (resource: Resource) => boolean): Layout | undefined {
    const key = this.all.map((resource) => Number(isWanted(resource))).join('');
    if (key.includes('1') && !this.layouts.has(key))
      this.layouts.set(key, new Layout(this.all.filter(isWanted), this.nodes - 1, this.lead.typicalUse));
    return this.layouts.get(key);
  }

  /** False if no route can serve all these customers, whatever their order. */
  hold(customers: readonly number[]): boolean {
    return this.budgets.every((budget) => budget.holds(customers));
  }

  allowArc(from: number, to: number): boolean {
    for (const axis of this.axes) if (!axis.allowsArc(from, to)) return false;
    return true;
  }
}
