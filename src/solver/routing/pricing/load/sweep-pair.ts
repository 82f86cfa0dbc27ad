import { JOBS, type Address } from '../../../kernel/calls.js';
import type { Search } from '../../../search/search.js';
import { TooHard } from '../route-source.js';
import type { ArcLists } from './arc-lists.js';
import type { Workspace } from '../../../kernel/workspace.js';

/** Of both directions together. */
const MOST_LABEL_BYTES = 3e8;
/** Beside its state, with its place in the index. */
const BYTES_A_LABEL = 80;
const WORK_BETWEEN_CHECKS = 1e6;

/** What the sweeps of one query share. */
export interface Setting {
  space: Workspace;
  search: Search;
  /** Forward first, unless one serves both directions. */
  rules: Address[];
  stateBytes: number;
  lastBucket: number;
  /** Whether a customer can leave a label in the bucket that it came from. */
  hasSmallCustomers: boolean;
  threshold: number;
  /** The value of `search.work` at which to give up. */
  workLimit: number;
}

/** The labels of the two directions, which are one in a symmetric network. */
export class SweepPair {
  labels = 0;
  mostLabels: number;
  /** Forward first. */
  private readonly sweeps: Address[];
  private readonly tally: Float64Array;
  private nextCheck = 0;

  /** @param guide If given, these are elementary paths, which it must be able to complete. */
  constructor(
    readonly setting: Setting,
    arcs: ArcLists[],
    beam: number,
    guide?: SweepPair,
  ) {
    const { space, rules, threshold, stateBytes } = setting;
    const { calls } = space;
    this.sweeps = arcs.map((lists, side) => {
      const [first, tails, costs] = [lists.first, lists.tails, lists.costs].map(({ byteOffset }) => byteOffset);
      const lengths = guide ? lists.lengths().byteOffset : 0;
      return space.own(
        calls.newSweep(rules[side] ?? rules[0], first, tails, costs, threshold, beam, lengths),
        calls.releaseSweep,
      );
    });
    this.sweeps.forEach((sweep, side) =>
      calls.pairSweeps(sweep, this.sweeps.at(-1 - side)!, guide?.sweeps.at(-1 - side) ?? 0),
    );
    this.tally = space.array(Float64Array, 3);
    this.mostLabels = MOST_LABEL_BYTES / (stateBytes + BYTES_A_LABEL);
  }

  get forward(): Address {
    return this.sweeps[0];
  }

  /** Both directions up to the middle, and the forward one a step further. */
  meet(): void {
    const { lastBucket } = this.setting;
    const middle = lastBucket >> 1;
    for (const sweep of this.sweeps) this.advance(sweep, 0, middle, middle);
    this.advance(this.forward, middle + 1, lastBucket, middle);
  }

  /** Both directions to the end. Past the middle, the other's first half bounds the way home. */
  complete(): void {
    const { lastBucket } = this.setting;
    for (const sweep of this.sweeps) this.advance(sweep, 0, lastBucket >> 1, lastBucket);
    for (const sweep of this.sweeps) this.advance(sweep, (lastBucket >> 1) + 1, lastBucket, lastBucket);
  }

  /** Runs a job on every node of the forward direction. */
  run(job: number, out: Address): void {
    this.setting.space.calls.runJob(job, this.forward, out, 0, 0);
    this.account(this.forward);
  }

  /** Books the effort, and ends the sweep if it or the solve must stop. Returns the number of new labels. */
  account(sweep: Address): number {
    const { tally } = this;
    const { space, search, workLimit } = this.setting;
    space.calls.takeTally(sweep, tally.byteOffset);
    search.work += tally[0];
    this.labels += tally[1];
    if (search.work > this.nextCheck) {
      this.nextCheck = search.work + WORK_BETWEEN_CHECKS;
      search.checkpoint();
    }
    if (tally[2] > 0 || search.work > workLimit || this.labels > this.mostLabels) throw new TooHard();
    return tally[1];
  }

  private advance(sweep: Address, first: number, last: number, lastSource: number): void {
    const { space, hasSmallCustomers } = this.setting;
    for (let bucket = first; bucket <= last; bucket++) {
      for (let pass = 0, goesOn = true; goesOn; pass++) {
        space.calls.runJob(JOBS.settle, sweep, bucket, pass, lastSource);
        // The end's own label lies in bucket 0.
        const hasNew = this.account(sweep) > 0 || bucket + pass === 0;
        goesOn = hasNew && hasSmallCustomers && bucket <= lastSource;
      }
    }
  }
}
