// Simulated annealing over who serves whom, for a given set of open facilities. A facility may be overloaded at a
// price, and a facility's price rises while it is over, and all fall while none is.
import { ordinaryMean } from '../huge-costs/ordinary-mean.js';
import type { Search } from '../search/search.js';
import { smallest } from '../tools/arrays.js';
import type { LocationInstance } from './instance.js';

export const UNASSIGNED = -1;
/** A customer moves only among this many of its cheapest facilities. */
const CHOICES = 8;
/** Temperatures, as shares of the mean regret. */
const HOTTEST = 0.7;
const COLDEST = 0.02;
/** What a sweep does to the price of overloading a facility. */
const RISE = 1.03;
const FALL = 0.7;
/** With more facilities open than this, some are always over by chance, so a run ends by pressing the overloads out. */
const MANY_OPEN = 20;
const MENDING_RISE = 1.15;

export class Reassignment {
  readonly facilityOf: Int32Array;
  private readonly best: Int32Array;
  private readonly demands: Float64Array;
  private readonly overloadStep: number;
  /** Load less capacity. */
  private readonly over: Float64Array;
  private readonly prices: Float64Array;
  private readonly members: number[][];
  private readonly placeOf: Int32Array;
  private readonly choices: Int32Array;
  private choiceCount = 0;
  private serviceCost = 0;
  private overloaded = 0;

  constructor(
    private readonly instance: LocationInstance,
    private readonly search: Search,
  ) {
    const { customerCount, facilityCount } = instance;
    [this.facilityOf, this.best, this.placeOf] = [0, 1, 2].map(() => new Int32Array(customerCount));
    this.choices = new Int32Array(customerCount * CHOICES);
    this.demands = instance.loads.hopefulDemands;
    this.overloadStep = instance.loads.overloadStep;
    this.over = new Float64Array(facilityCount);
    this.prices = new Float64Array(facilityCount);
    this.members = Array.from({ length: facilityCount }, () => []);
  }

  /**
   * Offers the best plan found and returns its cost, with the plan in `facilityOf`; Infinity if none fitted.
   *
   * @param start A facility for each customer, or UNASSIGNED.
   * @param sweeps Moves tried for each customer.
   */
  run(open: number[], start: ArrayLike<number>, sweeps: number): number {
    const { instance, search, best } = this;
    for (;;) {
      if (!this.anneal(open, start, sweeps)) return Infinity;
      if (instance.confirmLoads(best)) break;
      // Each failure rounds up the demands of a load that only seemed to fit.
      search.checkpoint();
    }
    this.facilityOf.set(best);
    const cost = instance.planCost(best);
    if (cost <= search.improvement) instance.offer(search, best);
    return cost;
  }

  /** False if no plan fitted. Otherwise the cheapest is in `best`. */
  private anneal(open: number[], start: ArrayLike<number>, sweeps: number): boolean {
    const { instance, search, prices, over } = this;
    const { customerCount } = instance;
    const regret = this.rankChoices(open);
    const fairPrice = (regret * customerCount) / Math.max(1, instance.totalDemand);
    prices.fill(4 * fairPrice);
    this.assignAll(open, start);
    search.work += customerCount * (sweeps * 50 + open.length * 15);

    let bestCost = Infinity;
    let fittedAt = -1;
    const mendingSweeps = open.length > MANY_OPEN ? sweeps : 0;
    for (let sweep = 0; sweep <= sweeps + mendingSweeps; sweep++) {
      const isMending = sweep > sweeps;
      if (isMending && fittedAt >= sweeps) break;
      const temperature = regret * HOTTEST * (COLDEST / HOTTEST) ** Math.min(1, sweep / sweeps);
      for (let u = 0; u < customerCount; u++) {
        if (this.overloaded === 0) fittedAt = sweep;
        if (this.overloaded === 0 && this.serviceCost < bestCost) {
          bestCost = this.serviceCost;
          this.best.set(this.facilityOf);
        }
        if (this.choiceCount > 1) this.tryMove(u, temperature);
      }
      for (const f of open) {
        if (over[f] > 0) prices[f] = Math.min(prices[f] * (isMending ? MENDING_RISE : RISE), 1e12 * fairPrice);
        else if (this.overloaded === 0) prices[f] = Math.max(prices[f] * FALL, fairPrice / 100);
      }
      if ((sweep & 63) === 63) search.checkpoint();
    }
    return bestCost < Infinity;
  }

  /** Lists each customer's cheapest open facilities. Returns the mean cost of going from its first to its second. */
  private rankChoices(open: number[]): number {
    const { service, customerCount } = this.instance;
    this.choiceCount = Math.min(CHOICES, open.length);
    const regrets: number[] = [];
    for (let u = 0; u < customerCount; u++) {
      const costAt = (index: number): number => service[open[index] * customerCount + u];
      const ranked = smallest(CHOICES, open.length, costAt);
      ranked.forEach((index, rank) => (this.choices[u * CHOICES + rank] = open[index]));
      if (ranked.length > 1) regrets.push(costAt(ranked[1]) - costAt(ranked[0]));
    }
    return ordinaryMean(regrets) || this.instance.costs.cheapest;
  }

  private assignAll(open: number[], start: ArrayLike<number>): void {
    const { service, customerCount, capacities } = this.instance;
    const isOpen = new Set(open);
    for (const f of open) [this.over[f], this.members[f].length] = [-capacities[f], 0];
    this.serviceCost = this.overloaded = 0;
    const waiting: number[] = [];
    for (let u = 0; u < customerCount; u++) {
      if (isOpen.has(start[u])) this.attach(u, start[u]);
      else waiting.push(u);
    }
    for (const u of waiting.sort((a, b) => this.demands[b] - this.demands[a])) {
      let best = open[0];
      let bestCost = Infinity;
      for (const f of open) {
        const cost = service[f * customerCount + u] + 100 * this.surcharge(f, this.demands[u]);
        if (cost < bestCost) {
          best = f;
          bestCost = cost;
        }
      }
      this.attach(u, best);
    }
  }

  private surcharge(f: number, change: number): number {
    const { overloadStep } = this;
    const before = this.over[f];
    const after = before + change;
    return this.prices[f] * ((after > 0 ? after + overloadStep : 0) - (before > 0 ? before + overloadStep : 0));
  }

  /** A cheap facility for u, the cheapest most often. */
  private pickChoice(u: number): number {
    const draw = this.search.random.next();
    return this.choices[u * CHOICES + ((draw * (0.4 + 0.6 * draw) * this.choiceCount) | 0)];
  }

  /** Moves u to another facility, which may pass one of its own customers back or on to a third. */
  private tryMove(u: number, temperature: number): void {
    const { service, customerCount: n } = this.instance;
    const { demands } = this;
    const { random } = this.search;
    const from = this.facilityOf[u];
    const to = this.pickChoice(u);
    if (to === from) return;
    const shift = service[to * n + u] - service[from * n + u];
    let change = shift + this.surcharge(from, -demands[u]) + this.surcharge(to, demands[u]);
    let ejected = UNASSIGNED;
    let onward = from;
    const crowd = this.members[to];
    for (let tries = this.over[to] + demands[u] > 0 ? Math.min(3, crowd.length) : 0; tries > 0; tries--) {
      const v = crowd[random.below(crowd.length)];
      let target = this.pickChoice(v);
      if (target === to) target = from;
      let chain = shift + service[target * n + v] - service[to * n + v] + this.surcharge(to, demands[u] - demands[v]);
      if (target === from) chain += this.surcharge(from, demands[v] - demands[u]);
      else chain += this.surcharge(from, -demands[u]) + this.surcharge(target, demands[v]);
      if (chain >= change) continue;
      change = chain;
      ejected = v;
      onward = target;
    }
    if (change > 0 && (change > 12 * temperature || change > -temperature * Math.log(random.next()))) return;
    this.detach(u);
    this.attach(u, to);
    if (ejected === UNASSIGNED) return;
    this.detach(ejected);
    this.attach(ejected, onward);
  }

  private attach(u: number, f: number): void {
    this.facilityOf[u] = f;
    this.placeOf[u] = this.members[f].push(u) - 1;
    this.changeLoad(u, f, 1);
  }

  private detach(u: number): void {
    const crowd = this.members[this.facilityOf[u]];
    const last = crowd[crowd.length - 1];
    crowd[this.placeOf[u]] = last;
    this.placeOf[last] = this.placeOf[u];
    crowd.pop();
    this.changeLoad(u, this.facilityOf[u], -1);
  }

  private changeLoad(u: number, f: number, sign: number): void {
    if (this.over[f] > 0) this.overloaded--;
    this.over[f] += sign * this.demands[u];
    if (this.over[f] > 0) this.overloaded++;
    this.serviceCost += sign * this.instance.service[f * this.instance.customerCount + u];
  }
}
