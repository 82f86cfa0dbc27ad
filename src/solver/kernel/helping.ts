// A thread that looks for plans also lends a hand with the proving thread's pricing, between two of its own steps.
import { Kernel } from './kernel.js';

/** It goes back to its plans after about 100 µs with nothing to do, and looks up from a long job now and then. */
const IDLE_LOOKS = 200_000;
const MOST_TASKS = 2000;

export class Hand {
  private readonly kernel: Kernel;

  /** @param memory That of the proving thread's kernel. */
  constructor(memory: WebAssembly.Memory) {
    this.kernel = new Kernel(memory);
  }

  /** Returns at once if there is no job. */
  lend(mustStop: () => boolean): void {
    const { calls } = this.kernel;
    if (calls.isBusy()) while (calls.help(IDLE_LOOKS, MOST_TASKS) && !mustStop());
  }
}
