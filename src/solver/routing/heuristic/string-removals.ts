// One step of slack induction by string removals (Christiaens and Vanden Berghe 2020): take strings of customers out
// of neighbouring routes, then put each customer back where it is cheapest.
import type { Random } from '../../tools/random.js';
import type { Fleet } from '../network/fleet.js';
import { ClassChanges } from './class-changes.js';
import { Placement } from './placement.js';
import { Ruin } from './ruin.js';
import { Ordering } from './strings.js';
import type { WorkingPlan } from './working-plan.js';

/** Shares of the steps: those that change a class at random, and those that give the ruined routes their best classes. */
const CLASS_RATES = { sizes: { shake: 0.25, refit: 0.4 }, others: { shake: 0.02, refit: 0.05 } };
/** A far cluster pays only as a whole, so in this share of the steps all are served, and the dearest are skipped after. */
const SERVE_ALL_RATE = 0.4;

export class StringRemovals {
  /** The cost of a unit of excess. */
  penalty = 0;
  readonly ruin: Ruin;
  private readonly placement: Placement;
  private readonly changes: ClassChanges | undefined;
  private readonly ordering: Ordering;

  constructor(
    private readonly fleet: Fleet,
    private readonly plan: WorkingPlan,
    private readonly random: Random,
  ) {
    this.ruin = new Ruin(fleet, plan, random);
    this.changes = fleet.networks.length > 1 ? new ClassChanges(fleet, plan, random) : undefined;
    this.placement = new Placement(fleet, plan, random, this.changes?.hasSizes ? this.changes : undefined);
    const distances = Float64Array.from(fleet.homes, (home, u) => home.cost(home.source, u));
    this.ordering = new Ordering(fleet.guide.lead.sizes, distances, random);
  }

  /** Serves or skips the customers that are out, and brings the routes within their counts, at the price of an excess. */
  complete(): void {
    const { plan, ruin } = this;
    const { counts, routes } = plan;
    plan.routeOf.forEach((route, u) => route.length === 0 && (ruin.removed[ruin.count++] = u));
    for (const route of routes.slice(0, plan.used).sort((a, b) => a.usage - b.usage))
      if (counts.spare(route.network.type) < 0) while (route.length > 0) ruin.take(route, route.length - 1);
    // A route too few is made good by the customers that are put back.
    for (const route of routes.slice(0, plan.used))
      while (ruin.count < counts.shortfall && route.length > (counts.surplus(route.network.type) > 0 ? 0 : 1))
        ruin.take(route, 0);
    this.ordering.sort(this.ruin.removed, this.ruin.count);
    if (this.changes) {
      // Whoever has few vehicles to choose from should find them free.
      const removed = ruin.removed.subarray(0, ruin.count);
      const choices = new Int32Array(this.fleet.customerCount);
      for (const { serves } of this.fleet.networks) for (const u of removed) choices[u] += serves[u];
      removed.sort((u, v) => choices[u] - choices[v]);
    }
    this.recreate(Infinity, false);
    plan.accept();
  }

  /**
   * Keeps the step if it adds no more than `allowance`.
   *
   * @param isRough Whether putting a customer back may well save, by closing a gap that no road spans.
   * @param aim The customer to start at, if not at random.
   */
  step(allowance: number, isRough: boolean, aim: number | undefined): void {
    const { plan, random, changes } = this;
    const limit = this.penalisedCost() + allowance;
    this.ruin.strike(aim);
    const refitsLater = changes !== undefined && this.changeClasses(changes);
    const servesAll = this.fleet.skips.kinds.length > 0 && random.next() < SERVE_ALL_RATE;
    this.ordering.sort(this.ruin.removed, this.ruin.count);
    const isWhole = this.recreate(isRough || refitsLater || servesAll ? Infinity : limit, servesAll);
    if (servesAll) this.skipDearest();
    if (refitsLater) this.refitEdited(changes);
    if (isWhole && this.penalisedCost() <= limit) plan.accept();
    else plan.reject();
  }

  penalisedCost(): number {
    return this.plan.cost + this.penalty * this.plan.excess;
  }

  /** True if the routes should be refitted once they are whole again. */
  private changeClasses(changes: ClassChanges): boolean {
    const { edited, editedCount } = this.plan;
    const draw = this.random.next();
    const { shake, refit } = changes.hasSizes ? CLASS_RATES.sizes : CLASS_RATES.others;
    if (draw < shake && editedCount > 0) changes.shake(edited[0], edited[this.random.below(editedCount)]);
    else if (draw < shake + refit) this.refitEdited(changes);
    return draw < shake + 1.5 * refit;
  }

  private refitEdited(changes: ClassChanges): void {
    const { edited, editedCount } = this.plan;
    for (let index = 0; index < editedCount; index++) changes.refit(edited[index], this.penalty);
  }

  /** False, with the plan left unfinished, as soon as its penalised cost passes `limit`. */
  private recreate(limit: number, servesAll: boolean): boolean {
    const { plan, placement, changes, ruin } = this;
    const { removed, count } = ruin;
    ruin.count = 0;
    for (let next = 0; next < count; next++) {
      const customer = removed[next];
      const { shortfall } = plan.counts;
      // Routes that the counts still want are started at random, and at the latest by the last customers.
      const mustOpen = shortfall > 0 && this.random.below(count - next) < shortfall;
      const skipping = mustOpen ? Infinity : plan.skipped.priceOf(customer);
      const mayWait = servesAll && this.fleet.homes[customer].serves[customer] === 1;
      placement.find(customer, this.penalty, mayWait ? Infinity : skipping, mustOpen);
      const { route, position } = placement;
      if (route === undefined) plan.skip(customer);
      else plan.insert(route, position, customer);
      if (changes?.hasSizes && route !== undefined && route.usage > route.limit) changes.refit(route, this.penalty);
      if (this.penalisedCost() > limit) return false;
    }
    return true;
  }

  /** Skips, from the edited routes and the dearest first, those whose stop costs more than their skip. */
  private skipDearest(): void {
    const { plan } = this;
    for (;;) {
      let [bestGain, bestIndex, bestPosition] = [0, -1, 0];
      for (let index = 0; index < plan.editedCount; index++) {
        const route = plan.edited[index];
        if (route.length === 1 && plan.counts.surplus(route.network.type) <= 0) continue;
        for (let position = 0; position < route.length; position++) {
          const price = plan.skipped.priceOf(route.stops[position]);
          const gain = price < Infinity ? route.savingWithout(position, this.penalty) - price : 0;
          if (gain <= bestGain) continue;
          bestGain = gain;
          bestIndex = index;
          bestPosition = position;
        }
      }
      if (bestIndex < 0) return;
      plan.skip(plan.remove(plan.edited[bestIndex], bestPosition));
    }
  }
}
