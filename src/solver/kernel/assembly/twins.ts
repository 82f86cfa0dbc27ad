// Twins are paths or routes with the same customers. A listing keeps only the cheapest.
import { Label } from './label';
import { Scratch } from './scratch';
import { Length, Sweep } from './sweep';

/** Costs this close, as a share, are equal but for rounding. */
const TIE: f64 = 1e-13;

/** Of the customers of two labels together. */
export function hashOfCustomers(sweep: Sweep, a: Label, b: Label): u32 {
  let hash: u64 = 0;
  for (let at: usize = 0; at < sweep.rules.memoryBytes; at += 8) {
    hash = (hash ^ (load<u64>(a.state + at) | load<u64>(b.state + at))) * 0x9e3779b1;
    hash = (hash ^ (hash >> 32)) * 0x85ebca6b;
    hash ^= hash >> 29;
  }
  return <u32>hash;
}

/** Whether a and b together have just the customers of c and d. */
export function areTwins(sweep: Sweep, a: Label, b: Label, c: Label, d: Label): bool {
  for (let at: usize = 0; at < sweep.rules.memoryBytes; at += 8)
    if ((load<u64>(a.state + at) | load<u64>(b.state + at)) != (load<u64>(c.state + at) | load<u64>(d.state + at)))
      return false;
  return true;
}

/**
 * Ties go by a sum over the arcs, so every node of the tree prefers the same order from either end, and the best plan is
 * not dropped in one branch for a twin that lies in another.
 */
export function beats(cost: f64, tie: u64, other: Length): bool {
  return abs(cost - other.cost) <= TIE * cost ? tie < other.tie : cost < other.cost;
}

export function lengthOfArc(sweep: Sweep, arc: usize): Length {
  return changetype<Length>(sweep.lengths + offsetof<Length>() * arc);
}

export function extendLength(sweep: Sweep, parent: Label, arc: usize, label: Label): void {
  sweep.lengthOf(label).cost = sweep.lengthOf(parent).cost + lengthOfArc(sweep, arc).cost;
  sweep.lengthOf(label).tie = sweep.lengthOf(parent).tie + lengthOfArc(sweep, arc).tie;
}

/** Twins have the same load, so they are drafted for the same cell. */
export function dropTwins(sweep: Sweep, scratch: Scratch): void {
  const bytes = sweep.labelBytes;
  for (let place: usize = 0; place < scratch.count; place++) {
    const draft = scratch.draft(place, bytes);
    scratch.put(place, <f64>hashOfCustomers(sweep, draft, draft), place);
  }
  scratch.sort();
  let kept: usize = 0;
  for (let place: usize = 0; place < scratch.count; place++) {
    const item = scratch.itemAt(place);
    const draft = scratch.draft(item, bytes);
    const last = kept ? scratch.draft(scratch.itemAt(kept - 1), bytes) : draft;
    const length = sweep.lengthOf(draft);
    if (!kept || !areTwins(sweep, draft, draft, last, last)) scratch.put(kept++, draft.cost, item);
    else if (beats(length.cost, length.tie, sweep.lengthOf(last))) scratch.put(kept - 1, draft.cost, item);
  }
  scratch.steps += 20 * scratch.count;
  scratch.count = kept;
}
