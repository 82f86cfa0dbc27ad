import type { Plan } from '../../model/plan.js';
import type { Stage, StopReason, Timing } from '../../model/result.js';
import { Random } from '../tools/random.js';
import { newCounters, type Bounds, type Counters, type Host } from './host.js';
import type { SolverOptions } from './solver-options.js';

/** Unwinds the solver from wherever it is. */
export class Interruption extends Error {
  constructor(readonly reason: StopReason) {
    super(reason);
  }
}

/** Unwinds the solver so that it starts again, with what it has learned, under a lower `Search.cap`. */
export class Restart extends Error {}

/** Unwinds a stage that has had its share of the time. */
class OutOfShare extends Error {}

export interface CostRange {
  /** Every plan costs a whole number of steps, so many to a unit, and bounds may be rounded up to one. Or 0. */
  steps: number;
  /** No plan costs more: a bound above it proves that there is no plan. */
  ceiling: number;
  /** The least single cost above 0, or 1 if there is none, and the largest. */
  cheapest: number;
  dearest: number;
}

const RELATIVE_TOLERANCE = 1e-9;
/** Above this, rounding errors in a bound approach 1. */
const LARGEST_WHOLE_COST = 1e11;
const WHOLE_SLACK = 1e-6;
/** Above what one sum of costs and duals can lose to rounding, as a share of it. */
const ROUNDING = 1e-14;
const QUIET_MILLISECONDS = 100;

/** With fractional costs, plans this close count as equally good: well under a cent, while rounding errors allow. */
function tie(cost: number): number {
  return Math.min(RELATIVE_TOLERANCE * cost, Math.max(0.001, cost / LARGEST_WHOLE_COST)) + Number.MIN_VALUE;
}

/** The state of one solve that every part shares: the best plan, the best bound, the clock and the counters. */
export class Search {
  plan: Plan | undefined;
  cost = Infinity;
  /** Effort so far in steps of roughly a nanosecond. Decisions read this and not the clock, so runs repeat. */
  work = 0;
  /** A guess that some plan costs at most this. Searching under it fixes far more; finding nothing proves it a bound. */
  guess = Infinity;
  /** Costs above this have been lowered to it. No plan of interest has one, and bounds hold all the more. */
  cap = Infinity;
  /** A plan cheaper than this calls for a Restart. */
  restartBelow = 0;
  /** While a stabilisation that was asked for has yet to solve the root, a closed gap does not end the solve. */
  owesRoot = false;
  /** The steps for which the plan still needs this thread more than another thread's proof does. */
  stepsAlone = Infinity;
  readonly random: Random;
  private unroundedBound = 0;
  private rawBound = 0;
  private reservedSeconds = 0;
  private readonly notices = new Set<string>();
  private readonly stages = new Set<Stage>();
  private activity: keyof Timing | undefined;
  private activitySince = 0;
  private lastReport = -Infinity;

  constructor(
    readonly options: SolverOptions,
    readonly host: Host,
    readonly costs: CostRange,
    readonly counters: Counters = newCounters(),
  ) {
    this.random = new Random(options.seed);
  }

  /** Only plans that cost at most this are searched for. */
  get cutoff(): number {
    return Math.min(this.guess, this.improvement);
  }

  /** A plan that costs at most this is better than the best so far. */
  get improvement(): number {
    // A witness stays of interest, so that every step is tried at the tightest cutoff that must keep it.
    if (this.host.witness) return this.host.witness.cost * (1 + RELATIVE_TOLERANCE);
    if (!this.plan) return this.costs.ceiling * (1 + RELATIVE_TOLERANCE) + WHOLE_SLACK;
    const { steps } = this.costs;
    if (steps > 0 && this.cost * steps < LARGEST_WHOLE_COST)
      return this.cost - (1 - WHOLE_SLACK) / steps + ROUNDING * this.cost;
    return this.cost - tie(this.cost);
  }

  get isClosed(): boolean {
    return this.unroundedBound > this.improvement;
  }

  get bound(): number {
    if (this.isClosed) return this.plan ? this.cost : 0;
    const { steps } = this.costs;
    return steps > 0 ? Math.max(0, Math.ceil(this.unroundedBound * steps - WHOLE_SLACK)) / steps : this.unroundedBound;
  }

  get bounds(): Bounds {
    return { bound: this.bound, rawBound: this.rawBound };
  }

  /** `bound` must hold for every plan. */
  raiseBound(bound: number): void {
    this.takeBound(bound, bound);
  }

  /** For a bound that rests on fixing or pruning, and so holds only for the plans that cost at most the cutoff. */
  raiseBoundToCutoff(bound: number): void {
    const { cutoff } = this;
    this.takeBound(cutoff < this.improvement ? Math.min(bound, cutoff) : bound, Math.min(bound, cutoff));
  }

  offer(cost: number, plan: () => Plan): void {
    if (this.plan && (cost > this.improvement || cost >= this.cost)) return;
    this.plan = plan();
    this.cost = cost;
    this.host.emit({ type: 'plan', plan: this.plan, cost });
  }

  /** Throws an Interruption when the solve should end. Call it at least every few milliseconds. */
  checkpoint(): void {
    for (let other = this.host.receivePlan(); other; other = this.host.receivePlan()) {
      if (other.cost < this.cost) ({ plan: this.plan, cost: this.cost } = other);
    }
    if (this.options.goal === 'optimal' && !this.owesRoot) {
      if (this.isClosed) throw new Interruption('finished');
      const allowed = (this.options.gap / 100) * this.cost;
      if (this.plan && allowed > 0 && this.cost - this.bound <= allowed) throw new Interruption('gap');
    }
    if (this.host.stopRequested()) throw new Interruption('stopped');
    const secondsLeft = this.host.secondsLeft();
    if (secondsLeft <= 0) throw new Interruption('time-limit');
    if (secondsLeft < this.reservedSeconds) throw new OutOfShare();
    if (this.cost < this.restartBelow) throw new Restart();
  }

  /** Cuts an action short to leave a share of the time that is left now. False if it had to. */
  leaving(share: number, action: () => void): boolean {
    this.reservedSeconds = share * this.host.secondsLeft();
    try {
      action();
      return true;
    } catch (error) {
      if (error instanceof OutOfShare) return false;
      throw error;
    } finally {
      this.reservedSeconds = 0;
    }
  }

  /** Reports every value of the root's master, and other progress at a rate that a reader can follow. */
  report(master: number | null = null): void {
    const now = performance.now();
    if (master === null && now - this.lastReport < QUIET_MILLISECONDS) return;
    this.lastReport = now;
    this.switchActivity(this.activity);
    this.host.emit({ type: 'progress', master, ...this.bounds, counters: this.counters });
  }

  /** Records a stage for the result's `method`. It is called where the work is done, not where it is planned. */
  enter(stage: Stage): void {
    if (!this.stages.has(stage)) this.host.emit({ type: 'stage', stage });
    this.stages.add(stage);
  }

  /** Tells the user, once. */
  notify(message: string): void {
    if (!this.notices.has(message)) this.host.emit({ type: 'notice', message });
    this.notices.add(message);
  }

  /** Reports prices that come from no master, and so with no LP solution. */
  reportPrices(prices: Iterable<number>): void {
    this.host.emit({ type: 'relaxation', prices: [...prices], columns: [], lpBound: null });
  }

  /** Books the time of `action` to one activity, less what nested calls book to theirs. */
  timed<T>(activity: keyof Timing, action: () => T): T {
    const outer = this.activity;
    this.switchActivity(activity);
    try {
      return action();
    } finally {
      this.switchActivity(outer);
    }
  }

  private takeBound(bound: number, raw: number): void {
    if (this.host.witness && Math.min(bound, this.cost) > this.improvement) {
      throw new Error(`The bound ${bound} lost the known optimum`);
    }
    if (bound > this.unroundedBound) this.unroundedBound = bound;
    if (raw > this.rawBound) this.rawBound = raw;
  }

  private switchActivity(next: keyof Timing | undefined): void {
    const now = performance.now();
    if (this.activity) this.counters.timing[this.activity] += (now - this.activitySince) / 1000;
    this.activity = next;
    this.activitySince = now;
  }
}
