// A head from one direction, an arc and a tail from the other make a route (Righini and Salani 2006).
import { MATCHES } from './front';
import { Label } from './label';
import { Rules } from './rules';
import { Scratch } from './scratch';
import { Sweep } from './sweep';

@unmanaged
export class Join {
  cost: f64;
  head: usize;
  tail: usize;
}

/** For each node the best joins whose heads end there, by rising cost. */
@unmanaged
export class Joins {
  each: usize;
  table: usize;
}

/** What a tail must not remember, and the narrow cuts for which it pays, beside a head that has arrived in a state. */
export function probeFor(rules: Rules, state: usize, node: usize): u64 {
  return rules.signature(state, node) & (((<u64>load<u32>(rules.narrow + 4 * node)) << 16) | 0xffff);
}

/** The labels at a node that a head may leave room for are those before this place. */
export function endOfTails(tails: Sweep, node: usize, head: Label): usize {
  const rules = tails.rules;
  return tails.endOf(tails.cell(<i32>(<i64>(rules.limit - head.used) / <i64>rules.bucketWidth), node));
}

/** What a tail adds to a head that has arrived in a state. Infinite if they make no route. */
export function costOfTail(rules: Rules, head: Label, state: usize, tail: Label): f64 {
  if (head.used + tail.used > rules.limit || rules.overlap(head.state, tail.state)) return Infinity;
  return tail.cost + rules.sharedPenalty(state, tail.state);
}

/** The cheapest tail at a node that adds less than `limit`, or the first if any will do. */
function findTail(
  tails: Sweep,
  node: usize,
  head: Label,
  state: usize,
  limit: f64,
  any: bool,
  scratch: Scratch,
): Label | null {
  const rules = tails.rules;
  const front = tails.front(node);
  const probe = probeFor(rules, state, node);
  let best: Label | null = null;
  for (let end = endOfTails(tails, node, head); end;) {
    let matches = front.sift(0, end, probe, limit, rules, node);
    scratch.steps += 25 + ((end - <usize>(matches >> 16)) >> 2);
    end = matches & MATCHES ? <usize>(matches >> 16) : 0;
    for (; matches & MATCHES; matches &= matches - 1) {
      const tail = front.labelOf(matches);
      const cost = costOfTail(rules, head, state, tail);
      scratch.steps += 10;
      if (cost >= limit) continue;
      if (any) return tail;
      limit = cost;
      best = tail;
    }
  }
  return best;
}

export function hasTail(tails: Sweep, node: usize, head: Label, state: usize, limit: f64, scratch: Scratch): bool {
  return findTail(tails, node, head, state, limit, true, scratch) != null;
}

/**
 * Lists the arcs out of a cell that may begin a route below `threshold`, by the least that each adds. The arcs into a
 * node in one direction are those out of it in the other.
 *
 * @param endsOnly Whether to list only the arc to the far end.
 */
export function listOnwardArcs(
  heads: Sweep,
  bucket: i32,
  node: usize,
  threshold: f64,
  endsOnly: bool,
  scratch: Scratch,
): void {
  const tails = heads.opposite;
  const row = tails.cell(heads.rules.lastBucket - bucket, 0);
  const room = threshold - heads.leastIn(heads.cell(bucket, node));
  const end = tails.firstArc(node + 1);
  scratch.count = 0;
  // The arc to the end comes last in its list.
  for (let arc = endsOnly && end > tails.firstArc(node) ? end - 1 : tails.firstArc(node); arc < end; arc++) {
    const to = tails.tailOf(arc);
    if (endsOnly && to != heads.rules.size - 1) continue;
    const least = tails.costOf(arc) + (endsOnly ? 0 : tails.leastUpTo(row + to));
    scratch.steps += 2;
    if (least < room && scratch.reserve(heads.labelBytes)) scratch.put(scratch.count++, least, arc);
  }
}

/** The label that stands for the far end, or a tail at the customer that an arc leads to. */
function tailAfter(heads: Sweep, head: Label, arc: usize, limit: f64, any: bool, scratch: Scratch): Label | null {
  const rules = heads.rules;
  const tails = heads.opposite;
  const to = tails.tailOf(arc);
  if (to < rules.size - 1 && rules.remembers(head.state, to)) return null;
  const state = scratch.draft(0, 0).state;
  rules.arrive(head.state, head.node, to, state);
  return findTail(tails, to, head, state, limit - head.cost - tails.costOf(arc), any, scratch);
}

/** Each route has one head that first passes the middle bucket, or else lies wholly before it. */
export function joinBest(heads: Sweep, joins: Joins, node: usize, scratch: Scratch): void {
  const rules = heads.rules;
  const first = joins.table + offsetof<Join>() * joins.each * node;
  const worst = changetype<Join>(first + offsetof<Join>() * (joins.each - 1));
  for (let at = first; at <= changetype<usize>(worst); at += offsetof<Join>())
    changetype<Join>(at).cost = heads.threshold;
  for (let bucket = rules.lastBucket; bucket >= 0; bucket--) {
    if (!heads.runIn(heads.cell(bucket, node))) continue;
    listOnwardArcs(heads, bucket, node, worst.cost, bucket <= rules.lastBucket >> 1, scratch);
    if (!scratch.count) continue;
    scratch.sort();
    for (let run = heads.runIn(heads.cell(bucket, node)); run; run = run!.next) {
      for (let at = run.start; at < run.end; at += heads.labelBytes) {
        const head = changetype<Label>(at);
        let cost = worst.cost;
        if (head.cost + scratch.keyAt(0) >= cost) break;
        // One route for each head makes the columns differ more than the overall best would.
        let best: Label | null = null;
        for (let place: usize = 0; place < scratch.count && head.cost + scratch.keyAt(place) < cost; place++) {
          const arc = scratch.itemAt(place);
          const tail = tailAfter(heads, head, arc, cost, false, scratch);
          if (!tail) continue;
          best = tail;
          cost = head.cost + heads.opposite.costOf(arc) + costOfTail(rules, head, scratch.draft(0, 0).state, tail);
        }
        if (!best) continue;
        let place = changetype<usize>(worst);
        for (; place > first && changetype<Join>(place - offsetof<Join>()).cost > cost; place -= offsetof<Join>())
          v128.store(place, v128.load(place - offsetof<Join>()));
        changetype<Join>(place).cost = cost;
        changetype<Join>(place).head = at;
        changetype<Join>(place).tail = changetype<usize>(best);
      }
    }
  }
}

/** After full sweeps: sets the byte of each arc out of a node that lies on a route below the threshold. */
export function markUsefulArcs(heads: Sweep, useful: usize, node: usize, scratch: Scratch): void {
  const rules = heads.rules;
  const tails = heads.opposite;
  for (let bucket = 0; bucket <= rules.lastBucket; bucket++) {
    const cell = heads.cell(bucket, node);
    if (!heads.runIn(cell)) continue;
    listOnwardArcs(heads, bucket, node, heads.threshold, false, scratch);
    for (let place: usize = 0; place < scratch.count; place++) {
      const arc = scratch.itemAt(place);
      const mark = useful + node * rules.size + tails.tailOf(arc);
      // In a symmetric network an edge is tried one way.
      if (heads == tails && tails.tailOf(arc) < node) continue;
      const limit = heads.threshold - scratch.keyAt(place);
      for (let run = heads.runIn(cell); run && !load<u8>(mark); run = run!.next) {
        for (let at = run.start; at < run.end && changetype<Label>(at).cost < limit; at += heads.labelBytes) {
          if (!tailAfter(heads, changetype<Label>(at), arc, heads.threshold, true, scratch)) continue;
          store<u8>(mark, 1);
          break;
        }
      }
    }
  }
}

/** @param at Where to put it: 8 bytes. The table takes 16 for each join. */
export function newJoins(at: usize, each: usize, table: usize): void {
  changetype<Joins>(at).each = each;
  changetype<Joins>(at).table = table;
}
