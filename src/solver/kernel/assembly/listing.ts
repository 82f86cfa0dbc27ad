// Route enumeration from both ends: every join of two elementary halves below the threshold, without its dearer twins.
import { MATCHES } from './front';
import { allocateZeros, release } from './heap';
import { costOfTail, endOfTails, listOnwardArcs, probeFor } from './joins';
import { Label, trace } from './label';
import { ownScratch, Scratch } from './scratch';
import { Length, Sweep } from './sweep';
import { areTwins, beats, hashOfCustomers, lengthOfArc } from './twins';

@unmanaged
class Listed extends Length {
  head: Label;
  tail: Label;
  /** 0 in an empty slot. */
  hash: u32;
}

const SLOT: usize = 32;
const FIRST_SLOTS: usize = 4096;

/** A hash table of routes. */
@unmanaged
class Listing {
  slots: usize;
  table: usize;
  count: usize;

  @inline slot(index: usize): Listed {
    return changetype<Listed>(this.table + SLOT * (index & (this.slots - 1)));
  }

  grow(): bool {
    const old = this.table;
    const oldBytes = SLOT * this.slots;
    const slots = max(FIRST_SLOTS, 2 * this.slots);
    const table = allocateZeros(SLOT * slots);
    if (!table) return false;
    this.table = table;
    this.slots = slots;
    for (let at = old; at < old + oldBytes; at += SLOT) {
      let index: usize = changetype<Listed>(at).hash;
      if (!index) continue;
      while (this.slot(index).hash) index++;
      memory.copy(changetype<usize>(this.slot(index)), at, SLOT);
    }
    release(old, oldBytes);
    return true;
  }

  add(heads: Sweep, head: Label, arc: Length, tail: Label): bool {
    if (3 * this.count >= 2 * this.slots && !this.grow()) return false;
    const hash = hashOfCustomers(heads, head, tail) | 0x80000000;
    const cost = heads.lengthOf(head).cost + arc.cost + heads.lengthOf(tail).cost;
    const tie = heads.lengthOf(head).tie + arc.tie + heads.lengthOf(tail).tie;
    let listed = this.slot(hash);
    for (let index = hash; listed.hash; listed = this.slot(++index))
      if (listed.hash == hash && areTwins(heads, head, tail, listed.head, listed.tail)) break;
    if (!listed.hash) this.count++;
    else if (!beats(cost, tie, listed)) return true;
    listed.cost = cost;
    listed.tie = tie;
    listed.head = head;
    listed.tail = tail;
    listed.hash = hash;
    return true;
  }
}

/** Whether a tail has a customer whom a visit of the head closes. Only shared addresses give each direction its own rules. */
function isOutOfTurn(heads: Sweep, head: Label, tail: Label): bool {
  const rules = heads.opposite.guide!.rules;
  if (rules == heads.guide!.rules) return false;
  for (let step = head; step.parent; step = changetype<Label>(step.parent))
    if (rules.overlap(rules.flip + step.node * rules.stateBytes, tail.state)) return true;
  return false;
}

function listTails(listing: Listing, heads: Sweep, head: Label, arc: usize, scratch: Scratch): void {
  const rules = heads.rules;
  const tails = heads.opposite;
  const node = tails.tailOf(arc);
  if (node < rules.size - 1 && rules.remembers(head.state, node)) return;
  const state = scratch.draft(0, 0).state;
  rules.arrive(head.state, head.node, node, state);
  const limit = heads.threshold - head.cost - tails.costOf(arc);
  const front = tails.front(node);
  const probe = probeFor(rules, head.state, node) & (probeFor(rules, state, node) | 0xffff);
  for (let end = endOfTails(tails, node, head); end;) {
    let matches = front.sift(0, end, probe, limit, rules, node);
    scratch.steps += 25 + ((end - <usize>(matches >> 16)) >> 2);
    end = matches & MATCHES ? <usize>(matches >> 16) : 0;
    for (; matches & MATCHES; matches &= matches - 1) {
      const tail = front.labelOf(matches);
      scratch.steps += 15;
      if (costOfTail(rules, head, state, tail) >= limit || isOutOfTurn(heads, head, tail)) continue;
      scratch.steps += 60;
      if (!listing.add(heads, head, lengthOfArc(tails, arc), tail)) scratch.isFull = true;
    }
  }
}

export function newListing(): usize {
  return allocateZeros(offsetof<Listing>());
}

/** Lists the routes whose heads end in a cell, as `joinBest` splits them, and returns how many routes there now are. */
export function listHeads(at: usize, sweep: usize, bucket: i32, node: usize): usize {
  const listing = changetype<Listing>(at);
  const heads = changetype<Sweep>(sweep);
  const scratch = ownScratch();
  const cell = heads.cell(bucket, node);
  if (!heads.runIn(cell)) return listing.count;
  scratch.steps = 0;
  scratch.isFull = false;
  listOnwardArcs(heads, bucket, node, heads.threshold, bucket <= heads.rules.lastBucket >> 1, scratch);
  for (let place: usize = 0; place < scratch.count; place++) {
    const limit = heads.threshold - scratch.keyAt(place);
    for (let run = heads.runIn(cell); run; run = run!.next)
      for (let head = run.start; head < run.end && changetype<Label>(head).cost < limit; head += heads.labelBytes)
        listTails(listing, heads, changetype<Label>(head), scratch.itemAt(place), scratch);
  }
  heads.steps += scratch.steps;
  heads.overflows += <u32>scratch.isFull;
  return listing.count;
}

/** Writes where each route starts, and if `stops` is set the routes end to end. Returns the number of stops. */
export function writeListing(at: usize, sweep: usize, starts: usize, stops: usize): usize {
  const listing = changetype<Listing>(at);
  const memoryBytes = changetype<Sweep>(sweep).rules.memoryBytes;
  let count: usize = 0;
  for (let index: usize = 0; index < listing.slots; index++) {
    const listed = listing.slot(index);
    if (!listed.hash) continue;
    if (stops) {
      const first = stops + 4 * count;
      const middle = first + 4 * trace(changetype<usize>(listed.head), first);
      for (let low = first, high = middle - 4; low < high; low += 4, high -= 4) {
        const customer = load<u32>(low);
        store<u32>(low, load<u32>(high));
        store<u32>(high, customer);
      }
      trace(changetype<usize>(listed.tail), middle);
    }
    for (let word: usize = 0; word < memoryBytes; word += 8)
      count += <usize>popcnt(load<u64>(listed.head.state + word) | load<u64>(listed.tail.state + word));
    store<u32>((starts += 4), count);
  }
  return count;
}

export function releaseListing(at: usize): void {
  const listing = changetype<Listing>(at);
  release(listing.table, SLOT * listing.slots);
  release(at, offsetof<Listing>());
}
