import type { Search } from './search.js';

/** A heuristic that offers its plans to the search. */
export interface Heuristic {
  /** The steps of a run that is worth making, and the work of one step. */
  readonly shortRun: number;
  readonly workPerStep: number;
  /** After so many, it has little left to gain. */
  readonly stepsAlone?: number;
  /** One run of annealing from the best plan, or from nothing. */
  run(cooling: Cooling): void;
}

const STEPS_BETWEEN_CHECKS = 128;

/** How far a run has come: by steps, so that it repeats, unless it must end by the clock. */
export class Cooling {
  /** From 0 to 1. */
  progress = 0;
  private taken = 0;
  private readonly secondsAtStart: number;

  constructor(
    private readonly search: Search,
    readonly steps: number,
    readonly byClock: boolean,
    private readonly whole?: Cooling,
    private readonly seconds = search.host.secondsLeft(),
  ) {
    this.secondsAtStart = search.host.secondsLeft();
  }

  /** A share of this run, or what is left of it, as a run of its own. */
  part(share: number): Cooling {
    const taken = Math.min(share, 1 - this.progress);
    return new Cooling(this.search, taken * this.steps, this.byClock, this, taken * this.seconds);
  }

  /** So many of its steps, as a run of their own. */
  partOf(steps: number): Cooling {
    return new Cooling(this.search, steps, false, this);
  }

  /** The steps to take before asking again; 0 at the end. */
  next(): number {
    const { search, whole } = this;
    if (!whole) {
      search.checkpoint();
      search.report();
      if ((search.stepsAlone -= STEPS_BETWEEN_CHECKS) < 0) search.host.lendHand?.();
    }
    // A run by the clock ends a little early, to leave time to hand over its plan.
    this.progress = this.byClock
      ? (this.secondsAtStart - search.host.secondsLeft()) / (0.99 * this.seconds)
      : this.taken / this.steps;
    this.taken += STEPS_BETWEEN_CHECKS;
    if (this.progress < 1 && (!whole || whole.next() > 0)) return STEPS_BETWEEN_CHECKS;
    this.progress = 1;
    return 0;
  }
}

const GROWTH = 2;
/** Each run in a row that finds no better plan halves the heuristic's share, so many times at most. */
const MOST_HALVINGS = 2;

/** Runs a heuristic for longer and longer: on a thread of its own, or in turns with the proof. */
export class Improver {
  private steps: number;
  /** The work that it is owed, and the search's work when that was reckoned. */
  private credit = 0;
  private workBefore = 0;
  private fruitlessRuns = 0;
  private costAfterRun = Infinity;
  private stepsPerSecond = Infinity;

  constructor(
    private readonly heuristic: Heuristic,
    private readonly search: Search,
  ) {
    this.steps = heuristic.shortRun;
  }

  runOnce(steps = this.steps, byClock = false): void {
    const { search, heuristic } = this;
    search.enter('heuristic');
    const started = performance.now();
    search.timed('heuristic', () => heuristic.run(new Cooling(search, steps, byClock)));
    this.stepsPerSecond = (1000 * steps) / (performance.now() - started);
    this.steps = Math.max(this.steps, GROWTH * steps);
    this.credit -= steps * heuristic.workPerStep;
    search.work += steps * heuristic.workPerStep;
    this.fruitlessRuns = search.plan && search.cost >= this.costAfterRun ? this.fruitlessRuns + 1 : 0;
    this.costAfterRun = search.cost;
  }

  /** Makes the next run if the heuristic has had less than its share of the work, and no other thread is at it. */
  takeTurn(share: number): void {
    const { search } = this;
    if (search.options.threads > 1 && search.plan) return;
    const upcoming = this.steps * this.heuristic.workPerStep;
    // A plan that the proof has found since shows that there is more to gain.
    const halvings = search.cost < this.costAfterRun ? 0 : Math.min(MOST_HALVINGS, this.fruitlessRuns);
    this.credit += (share / 2 ** halvings) * (search.work - this.workBefore);
    this.workBefore = search.work;
    if (this.credit < upcoming / 2) return;
    const affordable = this.stepsPerSecond * search.host.secondsLeft();
    this.runOnce(Math.min(this.steps, affordable), affordable < this.steps);
  }

  /** Goes on until interrupted. The last run takes all the time left, since one long run beats several short ones. */
  runToEnd(): never {
    this.search.stepsAlone = this.heuristic.stepsAlone ?? Infinity;
    for (;;) {
      const affordable = this.stepsPerSecond * this.search.host.secondsLeft();
      if (affordable < 8 * this.steps) this.runOnce(Math.max(1, affordable), true);
      else this.runOnce();
    }
  }
}
