// The heuristic for location: a greedy set of facilities, then opening, closing and swapping one at a time.
// Until it has a plan, and while leaving customers out is dear, it first tries to leave out fewer.
import type { Plan } from '../../model/plan.js';
import type { Cooling, Heuristic } from '../search/improver.js';
import type { Search } from '../search/search.js';
import { range, smallest, sumOver, total } from '../tools/arrays.js';
import { firstSets } from './first-sets.js';
import type { LocationInstance } from './instance.js';
import { Reassignment, UNASSIGNED } from './reassignment.js';
import { fewestLeftOut, fitGreedily } from './room.js';

const SWEEPS = 40;
/** One batch of steps tries one set of facilities. */
const STEPS_A_SET = 128;
/** Leaving out one customer fewer takes more tries than saving a little. */
const SETS_FOR_FEWER = 32;
/** A worse set is accepted if it is within about this share of the cost, less as the run cools. */
const HEAT = 0.002;

/** A plan, unless it leaves out too many. Its cost is without any dear cost of leaving out. */
interface Attempt {
  facilityOf: Int32Array;
  leftOut: number;
  cost: number;
}

export class OpeningSearch implements Heuristic {
  readonly shortRun: number;
  readonly workPerStep: number;
  private readonly reassignment: Reassignment;
  /** Where the last run ended, which serves while there is no plan. */
  private latest: Attempt | undefined;

  /** @param between Called after each set of facilities, unless the aim is to leave out fewer. */
  constructor(
    private readonly instance: LocationInstance,
    private readonly search: Search,
    private readonly between?: () => void,
  ) {
    this.reassignment = new Reassignment(instance, search);
    this.shortRun = STEPS_A_SET * (instance.isLeavingDear || search.host.nearPlan ? SETS_FOR_FEWER : 1);
    this.workPerStep = (instance.customerCount * (SWEEPS * 25 + instance.facilityCount * 10)) / STEPS_A_SET;
  }

  run(cooling: Cooling): void {
    const { instance, search } = this;
    if (!instance.canKeepCount) return void cooling.next();
    let current = (this.latest = this.start());
    while (cooling.next() > 0) {
      const open = this.neighbouringSet(current);
      const temperature = HEAT * (1 - cooling.progress) * (current.cost - instance.sunkCost);
      const limit = current.cost - temperature * Math.log(search.random.next());
      const next = this.wantsFewer(current)
        ? this.leaveOutFewer(open, current, limit)
        : this.undercut(open, current, limit, instance.mostLeftOut);
      this.latest = current = next ?? current;
      if (!this.wantsFewer(current)) this.between?.();
    }
  }

  private start(): Attempt {
    const { instance, search, latest } = this;
    const attemptsOf = (plan: Plan | undefined): Attempt[] =>
      plan?.kind === 'sscflp' ? [this.attempt(instance.facilitiesOf(plan.assignments))] : [];
    const [best] = attemptsOf(search.plan);
    if (best && (latest || !this.wantsFewer(best))) return best;
    const known = [...attemptsOf(search.plan ?? search.host.nearPlan), ...(latest ? [latest] : []), this.construct()];
    const start = known.reduce((a, b) => ((b.leftOut - a.leftOut || b.cost - a.cost) < 0 ? b : a));
    instance.offer(search, start.facilityOf);
    return start;
  }

  private attempt(facilityOf: Int32Array): Attempt {
    const { instance } = this;
    const leftOut = instance.leftOutCount(facilityOf);
    const cost = instance.servingCost(facilityOf) + (instance.isLeavingDear ? 0 : leftOut * instance.leavingCost);
    return { facilityOf, leftOut, cost };
  }

  private wantsFewer({ leftOut }: Attempt): boolean {
    return leftOut > (this.instance.isLeavingDear ? 0 : this.instance.mostLeftOut);
  }

  /** Opens the facilities that pay best, and more or larger ones until the customers fit. */
  private construct(): Attempt {
    const { instance, search, reassignment } = this;
    const nobody = new Int32Array(instance.customerCount).fill(UNASSIGNED);
    const mostLeftOut = instance.isLeavingDear ? 0 : instance.mostLeftOut;
    let best: Attempt | undefined;
    for (const open of firstSets(instance, search)) {
      const mayFit = fewestLeftOut(instance, open) <= mostLeftOut;
      if (mayFit && reassignment.run(open, nobody, SWEEPS, mostLeftOut) < Infinity)
        return this.attempt(reassignment.facilityOf.slice());
      const greedy = this.attempt(fitGreedily(instance, open, nobody));
      if (!best || greedy.leftOut < best.leftOut) best = greedy;
      search.checkpoint();
    }
    return best!;
  }

  /** The best assignment to this set that annealing finds, if it costs less than the limit. */
  private undercut(open: number[], from: Attempt, limit: number, mostLeftOut: number): Attempt | undefined {
    const { instance, reassignment } = this;
    if (fewestLeftOut(instance, open) > mostLeftOut || this.uncapacitatedCost(open, mostLeftOut) > limit) return;
    const cost = reassignment.run(open, from.facilityOf, SWEEPS, mostLeftOut);
    return cost < limit ? this.attempt(reassignment.facilityOf.slice()) : undefined;
  }

  private leaveOutFewer(open: number[], from: Attempt, limit: number): Attempt | undefined {
    const { instance, search } = this;
    const room = from.leftOut - fewestLeftOut(instance, open);
    if (room < 0) return undefined;
    const fewer = from.leftOut - Math.ceil(room * search.random.next() ** 3);
    // With no plan yet, cost would only keep the search from wandering.
    const found =
      (room > 0 ? this.undercut(open, from, Infinity, fewer) : undefined) ??
      this.undercut(open, from, search.plan ? limit : Infinity, from.leftOut);
    if (!found) return undefined;
    const filled = fitGreedily(instance, open, found.facilityOf);
    instance.offer(search, filled);
    return this.attempt(filled);
  }

  private neighbouringSet(current: Attempt): number[] {
    const { instance } = this;
    const { facilityCount, customerCount, service, alreadyOpen, mostOpen, leastOpen, outside } = instance;
    const { facilityOf } = current;
    const { random } = this.search;
    const pick = (options: number[]): number[] => (options.length > 0 ? [options[random.below(options.length)]] : []);
    const open = instance.openFor(facilityOf);
    const seeksRoom = this.wantsFewer(current) && random.next() < 0.5;
    const [u] = seeksRoom
      ? pick(range(customerCount).filter((v) => facilityOf[v] === outside))
      : [random.below(customerCount)];
    const costAt = (f: number): number => (open.includes(f) ? Infinity : service[f * customerCount + u]);
    const opened = pick(smallest(seeksRoom ? 50 : 5, facilityCount, costAt));
    const move = random.next();
    if (move < 0.1) return open;
    const kept = move < 0.3 ? open : open.filter((f) => f !== facilityOf[u] || alreadyOpen.includes(f));
    const grows = move < 0.3 || move >= 0.5 || kept.length < leastOpen || seeksRoom;
    if (!grows) return kept;
    if (kept.length + opened.length <= mostOpen) return [...kept, ...opened];
    const [closed] = pick(kept.filter((f) => !alreadyOpen.includes(f)));
    return closed === undefined ? open : [...kept.filter((f) => f !== closed), ...opened];
  }

  /** A lower bound: each customer has its cheapest facility, and the dearest are left out for nothing. */
  private uncapacitatedCost(open: number[], mostLeftOut: number): number {
    const { customerCount, service, openingCosts } = this.instance;
    const costs = new Float64Array(customerCount).fill(Infinity);
    for (const f of open)
      for (let u = 0; u < customerCount; u++) costs[u] = Math.min(costs[u], service[f * customerCount + u]);
    if (mostLeftOut > 0) costs.sort();
    return sumOver(open, openingCosts) + total(costs.subarray(0, customerCount - mostLeftOut));
  }
}
