// The labels of one direction, in a bucket graph (Sadykov, Uchoa and Pessoa 2021): a cell for each node and range of load.
import { Front, FRONT_BYTES } from './front';
import { allocateZeros, release } from './heap';
import { Label, Run, RUN_BYTES } from './label';
import { Rules } from './rules';

/** What a listed path truly costs, and a sum over its arcs that settles ties the same way wherever they arise. */
@unmanaged
export class Length {
  cost: f64;
  tie: u64;
}

@unmanaged
export class Sweep {
  rules: Rules;
  /** The arcs into each node, as this direction travels them: those of node u are `first[u]` up to `first[u + 1]`. */
  first: usize;
  tails: usize;
  costs: usize;
  /** Only routes that cost less than this matter. */
  threshold: f64;
  /** A heuristic keeps only so many labels in a cell. Otherwise 0. */
  beam: usize;
  /** The other direction, which is this one in a symmetric network. */
  opposite: Sweep;
  /** For a listing: the ng-routes of the other direction, and by arc its `Length`. Otherwise null and 0. */
  guide: Sweep | null;
  lengths: usize;
  labelBytes: usize;
  fronts: usize;
  /** By cell: its first run, the labels of its node up to its end, and the cheapest in it and up to it. */
  runs: usize;
  ends: usize;
  cheapestIn: usize;
  cheapestUpTo: usize;
  /** By arc: whatever comes along it at this cost or more is dominated. */
  ceilings: usize;
  /** For a heuristic, by node: its lowest costs so far. */
  records: usize;
  tableBytes: usize;
  /** Since the last tally. */
  steps: u64;
  made: u32;
  overflows: u32;

  @inline front(node: usize): Front {
    return changetype<Front>(this.fronts + FRONT_BYTES * node);
  }

  @inline cell(bucket: i32, node: usize): usize {
    return <usize>bucket * this.rules.size + node;
  }

  @inline firstArc(node: usize): usize {
    return load<usize>(this.first + 4 * node);
  }

  @inline tailOf(arc: usize): usize {
    return load<usize>(this.tails + 4 * arc);
  }

  @inline costOf(arc: usize): f64 {
    return load<f64>(this.costs + 8 * arc);
  }

  @inline runIn(cell: usize): Run | null {
    return load<Run | null>(this.runs + 4 * cell);
  }

  @inline endOf(cell: usize): usize {
    return load<usize>(this.ends + 4 * cell);
  }

  @inline leastIn(cell: usize): f64 {
    return load<f64>(this.cheapestIn + 8 * cell);
  }

  @inline leastUpTo(cell: usize): f64 {
    return load<f64>(this.cheapestUpTo + 8 * cell);
  }

  @inline lengthOf(label: Label): Length {
    return changetype<Length>(label.state + this.rules.stateBytes);
  }

  @inline ranks(): usize {
    return this.beam ? 1 + (this.beam - 1) * RANKS_A_BEAM : 0;
  }

  /** Begins a cell with no labels of its own. */
  @inline open(bucket: i32, node: usize): void {
    const cell = this.cell(bucket, node);
    store<usize>(this.ends + 4 * cell, this.front(node).count);
    store<f64>(this.cheapestIn + 8 * cell, Infinity);
    store<f64>(this.cheapestUpTo + 8 * cell, bucket ? this.leastUpTo(cell - this.rules.size) : Infinity);
  }

  /** Files the run that was written at its front's `free`. */
  @inline file(run: Run, bucket: i32, node: usize): void {
    const cell = this.cell(bucket, node);
    const cost = changetype<Label>(run.start).cost;
    run.next = this.runIn(cell);
    store<Run>(this.runs + 4 * cell, run);
    store<usize>(this.ends + 4 * cell, this.front(node).count);
    store<f64>(this.cheapestIn + 8 * cell, min(cost, this.leastIn(cell)));
    store<f64>(this.cheapestUpTo + 8 * cell, min(cost, this.leastUpTo(cell)));
    this.front(node).free = run.end;
  }
}

/** A heuristic drops a label that ranks below this many for each place in its beam, whatever they have used. */
const RANKS_A_BEAM: usize = 3;

function fillWithInfinity(start: usize, end: usize): void {
  for (let at = start; at < end; at += 8) store<f64>(at, Infinity);
}

/** With the one label that stands for this direction's end. 0 if there is no room. */
export function newSweep(
  rulesAt: usize,
  first: usize,
  tails: usize,
  costs: usize,
  threshold: f64,
  beam: usize,
  lengths: usize,
): usize {
  const sweep = changetype<Sweep>(allocateZeros(offsetof<Sweep>()));
  if (!changetype<usize>(sweep)) return 0;
  const rules = (sweep.rules = changetype<Rules>(rulesAt));
  const size = rules.size;
  sweep.first = first;
  sweep.tails = tails;
  sweep.costs = costs;
  sweep.threshold = threshold;
  sweep.beam = beam;
  sweep.lengths = lengths;
  sweep.labelBytes = offsetof<Label>() + rules.stateBytes + (lengths ? offsetof<Length>() : 0);
  const cells = sweep.cell(rules.lastBucket + 1, 0);
  sweep.tableBytes = size * (FRONT_BYTES + 8 * sweep.ranks()) + 24 * cells + 8 * sweep.firstArc(size);
  sweep.fronts = allocateZeros(sweep.tableBytes);
  const end = size - 1;
  const front = sweep.front(end);
  if (!sweep.fronts || !front.reserve(RUN_BYTES + sweep.labelBytes, 1)) return 0;
  sweep.runs = sweep.fronts + size * FRONT_BYTES;
  sweep.ends = sweep.runs + 4 * cells;
  sweep.cheapestIn = sweep.ends + 4 * cells;
  sweep.cheapestUpTo = sweep.cheapestIn + 8 * cells;
  sweep.ceilings = sweep.cheapestUpTo + 8 * cells;
  sweep.records = sweep.ceilings + 8 * sweep.firstArc(size);
  fillWithInfinity(sweep.ceilings, sweep.fronts + sweep.tableBytes);
  for (let node: usize = 0; node < size; node++) sweep.front(node).ceiling = Infinity;

  const run = changetype<Run>(front.free);
  const root = changetype<Label>(run.start);
  memory.fill(run.start, 0, sweep.labelBytes);
  root.signature = (<u64>end) << 48;
  run.end = run.start + sweep.labelBytes;
  front.add(root, rules);
  sweep.open(0, end);
  sweep.file(run, 0, end);
  for (let bucket = 1; bucket <= rules.lastBucket; bucket++) sweep.open(bucket, end);
  return changetype<usize>(sweep);
}

export function pairSweeps(at: usize, opposite: usize, guide: usize): void {
  changetype<Sweep>(at).opposite = changetype<Sweep>(opposite);
  changetype<Sweep>(at).guide = changetype<Sweep | null>(guide);
}

/** Writes three numbers, and starts them again: the steps taken, the labels made, and the tasks that found no room. */
export function takeTally(at: usize, out: usize): void {
  const sweep = changetype<Sweep>(at);
  store<f64>(out, <f64>sweep.steps);
  store<f64>(out, <f64>sweep.made, 8);
  store<f64>(out, <f64>sweep.overflows, 16);
  sweep.steps = sweep.made = sweep.overflows = 0;
}

export function releaseSweep(at: usize): void {
  const sweep = changetype<Sweep>(at);
  for (let node: usize = 0; node < sweep.rules.size; node++) sweep.front(node).dispose();
  release(sweep.fronts, sweep.tableBytes);
  release(at, offsetof<Sweep>());
}
