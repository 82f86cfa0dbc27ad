import type { Search } from './search.js';

/** A heuristic that offers its plans to the search. */
export interface Heuristic {
  /** The steps of a run that is worth making, and the work of one step. */
  readonly shortRun: number;
  readonly workPerStep: number;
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
  ) {
    this.secondsAtStart = search.host.secondsLeft();
  }

  /** The steps to take before asking again; 0 at the end. */
  next(): number {
    const { search } = this;
    search.checkpoint();
    search.report();
    // A run by the clock ends a little early, to leave time to hand over its plan.
    this.progress = this.byClock
      ? (1 - search.host.secondsLeft() / this.secondsAtStart) / 0.99
      : this.taken / this.steps;
    this.taken += STEPS_BETWEEN_CHECKS;
    return this.progress < 1 ? STEPS_BETWEEN_CHECKS : 0;
  }
}

const GROWTH = 2;

/** Runs a heuristic for longer and longer: on a thread of its own, or in turns with the proof. */
export class Improver {
  private steps: number;
  private work = 0;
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
    this.work += steps * heuristic.workPerStep;
    search.work += steps * heuristic.workPerStep;
  }

  /** Makes the next run if the heuristic has had less than its share of the work, and no other thread is at it. */
  takeTurn(share: number): void {
    const { search } = this;
    if (search.options.threads > 1 && search.plan) return;
    const upcoming = this.steps * this.heuristic.workPerStep;
    if (this.work + upcoming / 2 > share * search.work) return;
    const affordable = this.stepsPerSecond * search.host.secondsLeft();
    this.runOnce(Math.min(this.steps, affordable), affordable < this.steps);
  }

  /** Goes on until interrupted. The last run takes all the time left, since one long run beats several short ones. */
  runToEnd(): never {
    for (;;) {
      const affordable = this.stepsPerSecond * this.search.host.secondsLeft();
      if (affordable < 8 * this.steps) this.runOnce(Math.max(1, affordable), true);
      else this.runOnce();
    }
  }
}
