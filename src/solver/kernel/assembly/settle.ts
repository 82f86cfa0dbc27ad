// Fills one cell, by drawing on the cells that lead to it. It writes only to its own node, so the cells of one bucket
// can be filled on several threads, with the same result.
import { Front, MATCHES } from './front';
import { hasTail } from './joins';
import { Label, Run, RUN_BYTES } from './label';

import { Scratch } from './scratch';
import { Sweep } from './sweep';
import { dropTwins, extendLength } from './twins';

/** One cell may take no more effort, since nothing can interrupt it. */
const MOST_STEPS: u64 = 1_000_000_000;

/** Whether a label in some places of a front dominates this one. */
function isDominated(sweep: Sweep, front: Front, start: usize, label: Label, scratch: Scratch): bool {
  const rules = sweep.rules;
  const state = label.state;
  let steps: usize = 0;
  for (let end = front.count; end > start;) {
    let matches = front.sift(start, end, ~label.signature, label.cost, rules, label.node);
    steps += 10 + ((end - <usize>(matches >> 16)) >> 2);
    end = matches & MATCHES ? <usize>(matches >> 16) : 0;
    for (; matches & MATCHES; matches &= matches - 1) {
      const other = front.labelOf(matches);
      const lead = label.cost - other.cost;
      steps += 8;
      if (lead < 0 || other.used > label.used || rules.remembersMore(other.state, state)) continue;
      if (rules.excessPenalty(other.state, state, lead) > lead) continue;
      scratch.steps += steps;
      return true;
    }
  }
  scratch.steps += steps;
  return false;
}

/** Drafts the labels of a run that cost less than `bound` after an arc, land in the bucket, and are not yet dominated. */
function extend(sweep: Sweep, run: Run, arc: usize, node: usize, bucket: i32, bound: f64, scratch: Scratch): void {
  const rules = sweep.rules;
  const from = sweep.tailOf(arc);
  const arcCost = sweep.costOf(arc);
  const size = rules.sizeOf(node);
  const least = <f64>bucket * rules.bucketWidth;
  const most = min(least + rules.bucketWidth - 1, rules.limit);
  const front = sweep.front(node);
  const ceiling = min(bound, min(front.ceiling, load<f64>(sweep.ceilings + 8 * arc)));
  const guide = sweep.guide;
  for (let at = run.start; at < run.end; at += sweep.labelBytes) {
    const parent = changetype<Label>(at);
    const cost = parent.cost + arcCost;
    scratch.steps += 4;
    if (cost >= ceiling) return;
    const used = parent.used + size;
    if (used < least || used > most || rules.remembers(parent.state, node)) continue;
    if (scratch.steps > MOST_STEPS) scratch.isFull = true;
    if (scratch.isFull || !scratch.reserve(sweep.labelBytes)) return;
    const label = scratch.draft(scratch.count, sweep.labelBytes);
    scratch.steps += 20;
    rules.arrive(parent.state, from, node, label.state);
    if (guide) {
      if (!hasTail(guide, node, parent, label.state, sweep.threshold - cost, scratch)) continue;
      memory.copy(label.state, parent.state, rules.memoryBytes);
      extendLength(sweep, parent, arc, label);
    }
    label.cost = cost + rules.visit(label.state, node);
    // A guide's labels have paid for this visit too.
    if (!guide && label.cost >= bound) continue;
    label.used = used;
    label.parent = parent;
    label.arc = arc;
    label.signature = rules.signature(label.state, node) | ((<u64>node) << 48);
    if (!guide && isDominated(sweep, front, 0, label, scratch)) continue;
    scratch.put(scratch.count, label.cost, scratch.count);
    scratch.count++;
  }
}

/**
 * A label that arrived with no customer in mind dominates all that arrive dearer by its cuts' penalties. So does one that
 * had only its last customer in mind, on that arc. This spares most drafts.
 */
function lowerCeilings(sweep: Sweep, cell: usize, node: usize, scratch: Scratch): void {
  const rules = sweep.rules;
  const front = sweep.front(node);
  const state = scratch.draft(0, 0).state;
  const nothing = sweep.front(rules.size - 1).labelOf(1).state;
  for (let run = sweep.runIn(cell); run; run = run!.next) {
    for (let at = run.start; at < run.end; at += sweep.labelBytes) {
      const label = changetype<Label>(at);
      if (popcnt(label.signature & 0xffff) > 1) continue;
      const parent = changetype<Label>(label.parent);
      rules.arrive(parent.state, parent.node, node, state);
      let remembered: u64 = 0;
      for (let word: usize = 0; word < rules.memoryBytes; word += 8) remembered += popcnt(load<u64>(state + word));
      const ceiling = parent.cost + sweep.costOf(label.arc) + rules.excessPenalty(state, nothing, Infinity);
      const onArc = sweep.ceilings + 8 * label.arc;
      if (!remembered) front.ceiling = min(front.ceiling, ceiling);
      else if (remembered == 1 && rules.remembers(state, parent.node))
        store<f64>(onArc, min(load<f64>(onArc), ceiling));
    }
  }
}

/** No path that begins in a cell ends for less. It needs the other direction's cells that such a path leaves room for. */
function wayHome(opposite: Sweep, bucket: i32, node: usize): f64 {
  const row = opposite.cell(opposite.rules.lastBucket - bucket, 0);
  let least: f64 = Infinity;
  for (let arc = opposite.firstArc(node), end = opposite.firstArc(node + 1); arc < end; arc++) {
    const cost = opposite.costOf(arc) + opposite.leastUpTo(row + opposite.tailOf(arc));
    if (cost < least) least = cost;
  }
  return least;
}

/** Turns drafts into a run, cheapest first so that none kept is later dominated. */
function keepDrafts(sweep: Sweep, bucket: i32, node: usize, scratch: Scratch): Run | null {
  const front = sweep.front(node);
  const bytes = sweep.labelBytes;
  if (sweep.guide) dropTwins(sweep, scratch);
  scratch.sort();
  const most = sweep.beam ? min(sweep.beam, scratch.count) : scratch.count;
  if (!front.reserve(RUN_BYTES + most * bytes, most)) scratch.isFull = true;
  if (scratch.isFull) return null;
  const run = changetype<Run>(front.free);
  const before = front.count;
  const records = sweep.records + 8 * sweep.ranks() * node;
  run.end = run.start;
  for (let place: usize = 0; place < scratch.count && front.count - before < most; place++) {
    const draft = scratch.draft(scratch.itemAt(place), bytes);
    if (!sweep.guide && isDominated(sweep, front, before, draft, scratch)) continue;
    if (scratch.steps > MOST_STEPS) scratch.isFull = true;
    if (scratch.isFull) return null;
    for (let at: usize = 0; at < bytes; at += 16) v128.store(run.end + at, v128.load(changetype<usize>(draft) + at));
    front.add(changetype<Label>(run.end), sweep.rules);
    run.end += bytes;
    let cost = draft.cost;
    for (let at = records; at < records + 8 * sweep.ranks(); at += 8) {
      const record = load<f64>(at);
      store<f64>(at, min(record, cost));
      cost = max(record, cost);
    }
  }
  scratch.steps += 40 * (front.count - before);
  sweep.file(run, bucket, node);
  return run;
}

/** The most that a label may cost if it comes from a bucket. */
function boundFrom(sweep: Sweep, source: i32, node: usize, bound: f64): f64 {
  const guide = sweep.guide;
  return guide ? sweep.threshold - guide.leastUpTo(guide.cell(sweep.rules.lastBucket - source, node)) : bound;
}

/**
 * Pass 0 draws on earlier buckets, up to `lastSource`. A small customer may leave a label in the bucket that it came from,
 * so each later pass draws on the labels of the pass before.
 */
export function settle(sweep: Sweep, bucket: i32, pass: i32, lastSource: i32, node: usize, scratch: Scratch): void {
  const rules = sweep.rules;
  const front = sweep.front(node);
  const size = rules.sizeOf(node);
  front.setRun(pass, null);
  scratch.count = 0;
  if (!pass) sweep.open(bucket, node);
  if (size > rules.limit || (pass && size >= rules.bucketWidth) || !scratch.reserve(sweep.labelBytes)) return;
  if (!pass && bucket && !sweep.guide && !sweep.beam) lowerCeilings(sweep, sweep.cell(bucket - 1, node), node, scratch);
  const highest = bucket - <i32>(<i64>size / <i64>rules.bucketWidth);
  const lowest = highest - <i32>(<i64>size % <i64>rules.bucketWidth != 0);
  if (highest < 0 || lowest > lastSource) return;

  const first = sweep.firstArc(node);
  const end = sweep.firstArc(node + 1);
  let bound: f64 = sweep.beam ? load<f64>(sweep.records + 8 * (sweep.ranks() * (node + 1) - 1)) : Infinity;
  if (bucket > rules.lastBucket >> 1 && !sweep.guide)
    bound = min(bound, sweep.threshold - wayHome(sweep.opposite, bucket, node));
  if (bound == -Infinity) return;
  scratch.steps += 40 + 2 * (end - first);
  if (pass) {
    for (let arc = first; arc < end; arc++) {
      const from = sweep.tailOf(arc);
      const isFromEnd = from == rules.size - 1 && !bucket && pass == 1;
      const run = isFromEnd ? sweep.runIn(from) : sweep.front(from).runOf(pass - 1);
      if (run) extend(sweep, run, arc, node, bucket, boundFrom(sweep, bucket, node, bound), scratch);
    }
  }
  for (let source = min(highest, min(bucket - 1, lastSource)); !pass && source >= max(0, lowest); source--) {
    const row = sweep.cell(source, 0);
    const limit = boundFrom(sweep, source, node, bound);
    const ceiling = min(limit, front.ceiling);
    for (let arc = first; arc < end; arc++) {
      const cell = row + sweep.tailOf(arc);
      if (sweep.leastIn(cell) + sweep.costOf(arc) >= ceiling) continue;
      for (let run = sweep.runIn(cell); run; run = run!.next) extend(sweep, run, arc, node, bucket, limit, scratch);
    }
  }
  if (scratch.count) front.setRun(pass, keepDrafts(sweep, bucket, node, scratch));
}
