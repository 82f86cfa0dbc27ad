// The paper's pricing ILP: x_uvd = 1 if the route goes from u to v with exactly d units left after u.
import { range, total } from '../../tools/arrays.js';
import { reducedCost, type Duals } from '../../generation/duals.js';
import { engineUnit } from '../../generation/master.js';
import type { Priced, Pricer } from '../../generation/pricer.js';
import type { Engine } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import type { RoutingInstance } from '../network/network.js';
import type { Routes } from './routes.js';

const MOST_VARIABLES = 400_000;

interface Step {
  from: number;
  to: number;
  /** The flow rows of the states that it leaves and enters; none at the depot. */
  leaves?: number;
  enters?: number;
}

export class IlpPricer implements Pricer {
  readonly levels = 1;

  /** Undefined if the program would be too large, since it has a variable for every arc and load. */
  static create(instance: RoutingInstance, routes: Routes, highs: Engine, search: Search): IlpPricer | undefined {
    const { customerCount, depot, size } = instance;
    // The paper's demands are positive. A sliver of demand for the others rules out cycles that miss the depot.
    const slivers = instance.demands.filter((demand) => demand === 0).length;
    const demands = instance.demands.map((demand) => demand * (slivers + 1) || 1);
    const capacity = instance.capacity * (slivers + 1) + slivers;
    if (capacity > Number.MAX_SAFE_INTEGER) return undefined;

    const steps: Step[] = [];
    const rowOf = range(customerCount).map(() => new Map<number, number>());
    const states: { node: number; left: number; row?: number }[] = [{ node: depot, left: capacity }];
    for (const { node, left, row } of states) {
      if (node !== depot) steps.push({ from: node, to: depot, leaves: row });
      for (let to = 0; to < customerCount; to++) {
        const after = left - demands[to];
        if (to === node || after < 0) continue;
        if (!rowOf[to].has(after)) {
          rowOf[to].set(after, size + states.length - 1);
          states.push({ node: to, left: after, row: rowOf[to].get(after) });
        }
        steps.push({ from: node, to, leaves: row, enters: rowOf[to].get(after) });
      }
      if (steps.length > MOST_VARIABLES) return undefined;
    }
    return new IlpPricer(instance, routes, highs, search, steps, states.length - 1);
  }

  private constructor(
    private readonly instance: RoutingInstance,
    private readonly routes: Routes,
    private readonly highs: Engine,
    private readonly search: Search,
    private readonly steps: Step[],
    private readonly stateCount: number,
  ) {}

  price(duals: Duals, _level: number, tolerance: number): Priced {
    const { instance } = this;
    const { depot } = instance;
    // No route earns more, so it gains nothing by a dearer arc, whose cost would only drown the others.
    const prizes = total(duals.customers.map(Math.abs)) + Math.abs(duals.groups[0]);
    const steps = this.steps.filter(({ from, to }) => instance.cost(from, to) <= prizes);
    if (steps.length === 0) return { columns: [], least: [0] };
    const unit = engineUnit(this.routes.typicalCost, tolerance);
    // Each node is left at most once, and flow is kept at each customer and load.
    const rows = [
      ...range(instance.size).map(() => ({ lower: 0, upper: 1 })),
      ...range(this.stateCount).map(() => ({ lower: 0, upper: 0 })),
    ];
    const columns = steps.map(({ from, to, leaves, enters }) => ({
      cost: (instance.cost(from, to) - (to === depot ? duals.groups[0] : duals.customers[to])) / unit,
      indices: [from, ...(leaves === undefined ? [] : [leaves]), ...(enters === undefined ? [] : [enters])],
      values: [1, ...(leaves === undefined ? [] : [-1]), ...(enters === undefined ? [] : [1])],
    }));
    const { chosen, complete } = this.highs.solveBinary({ rows, columns, seconds: this.search.host.secondsLeft() });
    this.search.checkpoint();
    if (!complete) return { columns: [] };

    const next = new Map(chosen?.map((index) => [steps[index].from, steps[index].to]));
    const route: number[] = [];
    for (let node = next.get(depot) ?? depot; node !== depot; node = next.get(node) ?? depot) route.push(node);
    const best = route.length > 0 ? [this.routes.column(route)] : [];
    // HiGHS proves the optimum only to its tolerance.
    return { columns: best, least: [Math.min(0, ...best.map((column) => reducedCost(column, duals))) - tolerance] };
  }
}
