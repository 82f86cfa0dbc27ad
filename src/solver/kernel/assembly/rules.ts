// A label's state is a row of bits: the customers that it remembers, then a field for each rank-1 cut. A field holds the
// cut's remainder as that many ones, so that "more" is "a superset". `pricing/load/state-tables.ts` fills in the tables.

/** A cut of which a node is a member, and whose field has more than one bit. */
@unmanaged
class WideCut {
  firstBit: u32;
  denominator: u32;
  share: u32;
}

@unmanaged
export class Rules {
  /** Of nodes. The last is the end of every route. */
  size: usize;
  sizes: usize;
  limit: f64;
  bucketWidth: f64;
  lastBucket: i32;
  memoryBytes: usize;
  stateBytes: usize;
  /** By node: the bits that survive a visit, and those that it flips. */
  keep: usize;
  flip: usize;
  /** By arc: the address of further bits that survive it. */
  keepOnArc: usize;
  /** By bit: minus the dual of its cut, and its field in its 64-bit word. */
  penalties: usize;
  fields: usize;
  firstWide: usize;
  wide: usize;
  /** By node and third of its signature: for each 16 bytes of a state those to pick, and then the bit of each. */
  picks: usize;
  /** By node: the penalties of each half byte of its signature, times `scale`; and the bits of its narrow fields. */
  tolls: usize;
  narrow: usize;
  scale: f64;

  @inline sizeOf(node: usize): f64 {
    return load<f64>(this.sizes + 8 * node);
  }

  @inline remembers(state: usize, node: usize): bool {
    return ((load<u8>(state + (node >> 3)) >> ((<u8>node) & 7)) & 1) != 0;
  }

  /** Writes what is left of a state at the end of an arc. */
  @inline arrive(state: usize, from: usize, to: usize, out: usize): void {
    const keep = this.keep + to * this.stateBytes;
    const onArc = load<usize>(this.keepOnArc + 4 * (to * this.size + from));
    for (let at: usize = 0; at < this.stateBytes; at += 16)
      v128.store(out + at, v128.and(v128.load(state + at), v128.or(v128.load(keep + at), v128.load(onArc + at))));
  }

  /** Takes a state that has arrived through its visit, and returns what the cuts charge for that. */
  @inline visit(state: usize, node: usize): f64 {
    const flip = this.flip + node * this.stateBytes;
    let penalty = this.sharedPenalty(state, flip);
    for (let at: usize = 0; at < this.stateBytes; at += 16)
      v128.store(state + at, v128.xor(v128.load(state + at), v128.load(flip + at)));
    const last = load<usize>(this.firstWide + 4 * node, 4);
    for (let index = load<usize>(this.firstWide + 4 * node); index < last; index++) {
      const cut = changetype<WideCut>(this.wide + offsetof<WideCut>() * index);
      const at = state + 8 * (cut.firstBit >> 6);
      const field = load<u64>(this.fields + 8 * cut.firstBit);
      const sum = <u32>popcnt(load<u64>(at) & field) + cut.share;
      const isWhole = <u32>(sum >= cut.denominator);
      penalty += <f64>isWhole * load<f64>(this.penalties + 8 * cut.firstBit);
      const ones = ((<u64>1) << (sum - isWhole * cut.denominator)) - 1;
      store<u64>(at, (load<u64>(at) & ~field) | (ones << (cut.firstBit & 63)));
    }
    return penalty;
  }

  /** The penalties of the cuts in which two remainders make a whole. */
  @inline sharedPenalty(a: usize, b: usize): f64 {
    let penalty: f64 = 0;
    for (let at = this.memoryBytes; at < this.stateBytes; at += 8) {
      const own = load<u64>(a + at);
      const other = load<u64>(b + at);
      for (let both = own & other; both;) {
        const bit = 8 * at + <usize>ctz(both);
        const field = load<u64>(this.fields + 8 * bit);
        if (popcnt(own & field) + popcnt(other & field) > popcnt(field)) penalty += load<f64>(this.penalties + 8 * bit);
        both &= ~field;
      }
    }
    return penalty;
  }

  /** The most that the cuts can charge state a beyond state b. It stops counting once that passes `lead`. */
  @inline excessPenalty(a: usize, b: usize, lead: f64): f64 {
    let penalty: f64 = 0;
    for (let at = this.memoryBytes; at < this.stateBytes && penalty <= lead; at += 8) {
      for (let more = load<u64>(a + at) & ~load<u64>(b + at); more && penalty <= lead;) {
        const bit = 8 * at + <usize>ctz(more);
        penalty += load<f64>(this.penalties + 8 * bit);
        more &= ~load<u64>(this.fields + 8 * bit);
      }
    }
    return penalty;
  }

  @inline remembersMore(a: usize, b: usize): bool {
    let more = i32x4.splat(0);
    for (let at: usize = 0; at < this.memoryBytes; at += 16)
      more = v128.or(more, v128.andnot(v128.load(a + at), v128.load(b + at)));
    return v128.any_true(more);
  }

  @inline overlap(a: usize, b: usize): bool {
    let both = i32x4.splat(0);
    for (let at: usize = 0; at < this.memoryBytes; at += 16)
      both = v128.or(both, v128.and(v128.load(a + at), v128.load(b + at)));
    return v128.any_true(both);
  }

  /** Of a state's bits, 16 for the customers nearest to a node, and 32 for the dearest cuts that it keeps. */
  @inline signature(state: usize, node: usize): u64 {
    const stride = this.stateBytes + 16;
    const picks = this.picks + 3 * stride * node;
    const customers = this.pick(state, picks, 0, this.memoryBytes);
    if (this.memoryBytes == this.stateBytes) return customers;
    const dearest = this.pick(state, picks + stride, this.memoryBytes, this.stateBytes);
    return (
      customers | (dearest << 16) | (this.pick(state, picks + 2 * stride, this.memoryBytes, this.stateBytes) << 32)
    );
  }

  @inline private pick(state: usize, picks: usize, from: usize, to: usize): u64 {
    let bytes = i32x4.splat(0);
    for (let at = from; at < to; at += 16)
      bytes = v128.or(bytes, i8x16.swizzle(v128.load(state + at), v128.load(picks + at)));
    const bits = v128.and(bytes, v128.load(picks + this.stateBytes));
    return <u64>(i8x16.bitmask(i8x16.eq(bits, i32x4.splat(0))) ^ 0xffff);
  }
}

/** @param at Where to put it: 128 bytes. */
export function newRules(at: usize, size: usize, sizes: usize, limit: f64, bucketWidth: f64, lastBucket: i32): void {
  const rules = changetype<Rules>(at);
  rules.size = size;
  rules.sizes = sizes;
  rules.limit = limit;
  rules.bucketWidth = bucketWidth;
  rules.lastBucket = lastBucket;
}

export function setCutTables(
  at: usize,
  memoryBytes: usize,
  stateBytes: usize,
  keep: usize,
  flip: usize,
  keepOnArc: usize,
  penalties: usize,
  fields: usize,
  firstWide: usize,
  wide: usize,
): void {
  const rules = changetype<Rules>(at);
  rules.memoryBytes = memoryBytes;
  rules.stateBytes = stateBytes;
  rules.keep = keep;
  rules.flip = flip;
  rules.keepOnArc = keepOnArc;
  rules.penalties = penalties;
  rules.fields = fields;
  rules.firstWide = firstWide;
  rules.wide = wide;
}

export function setSignatureTables(at: usize, picks: usize, tolls: usize, narrow: usize, scale: f64): void {
  const rules = changetype<Rules>(at);
  rules.picks = picks;
  rules.tolls = tolls;
  rules.narrow = narrow;
  rules.scale = scale;
}
