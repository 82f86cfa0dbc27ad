// The labels of one node, by rising bucket, and an index that sifts them 16 at a time: by a rounded cost, and by table
// look-ups on their signatures, as in the fast scan of André, Kermarrec and Le Scouarnec (2015). The index lets through
// every label that could match, and exact tests judge those.
import { allocate, enlarge, release } from './heap';
import { Label, Run } from './label';
import { Rules } from './rules';

// A block of the index: 16 rounded costs, each byte of 16 signatures, 16 labels, and the least cost up to its end.
const PLANES: usize = 64;
const LABELS: usize = 160;
const LEAST: usize = 224;
const BLOCK: usize = 256;
const FIRST_CHUNK: usize = 2048;
const LARGEST_CHUNK: usize = 65536;
const CHUNK_HEAD: usize = 16;
const FAR: f64 = <f64>(1 << 28);

@unmanaged
export class Front {
  count: usize;
  blocks: usize;
  blockBytes: usize;
  /** Each chunk of runs begins with the one before it and its own size. */
  chunk: usize;
  free: usize;
  /** The runs of the last two passes over a bucket. */
  evenRun: Run | null;
  oddRun: Run | null;
  /** Whatever arrives at this cost or more is dominated. */
  ceiling: f64;

  @inline runOf(pass: i32): Run | null {
    return pass & 1 ? this.oddRun : this.evenRun;
  }

  @inline setRun(pass: i32, run: Run | null): void {
    if (pass & 1) this.oddRun = run;
    else this.evenRun = run;
  }

  /** Makes room for a run of so many bytes at `free`, and for its labels in the index. */
  reserve(bytes: usize, labels: usize): bool {
    const blockBytes = ((this.count + labels + 15) >> 4) * BLOCK;
    if (blockBytes > this.blockBytes) {
      const more = (<usize>1) << (32 - clz<u32>(blockBytes - 1));
      const blocks = enlarge(this.blocks, this.blockBytes, more);
      if (!blocks) return false;
      this.blocks = blocks;
      this.blockBytes = more;
    }
    const last = this.chunk ? load<usize>(this.chunk, 4) : 0;
    if (this.free + bytes <= this.chunk + last) return true;
    const size = max(min(max(2 * last, FIRST_CHUNK), LARGEST_CHUNK), bytes + CHUNK_HEAD);
    const chunk = allocate(size);
    if (!chunk) return false;
    store<usize>(chunk, this.chunk);
    store<usize>(chunk, size, 4);
    this.chunk = chunk;
    this.free = chunk + CHUNK_HEAD;
    return true;
  }

  @inline add(label: Label, rules: Rules): void {
    const place = this.count & 15;
    const block = this.blocks + (this.count++ >> 4) * BLOCK;
    const cost = <i32>floor(max(-2 * FAR, min(label.cost * rules.scale, 2 * FAR)));
    store<i32>(block + 4 * place, cost);
    for (let byte: usize = 0; byte < 6; byte++)
      store<u8>(block + place + 16 * byte, <u8>(label.signature >> (8 * byte)), PLANES);
    store<Label>(block + 4 * place, label, LABELS);
    const before = place ? load<i32>(block, LEAST) : block > this.blocks ? load<i32>(block - BLOCK, LEAST) : cost;
    store<i32>(block, min(before, cost), LEAST);
  }

  /** The first label of some matches. */
  @inline labelOf(matches: u64): Label {
    return load<Label>(this.blocks + <usize>(matches >> 20) * BLOCK + 4 * <usize>ctz(matches), LABELS);
  }

  /**
   * Goes down from place `end` to `start`, to the first block with matches. It gives the block's first place times 2¹⁶,
   * plus a bit for each match. With no such bit, it has gone down to that place and there are no more.
   *
   * @param probe A match has none of its customers' bits, and pays for each of its cuts' bits that it has.
   * @param limit The most that a match may then cost.
   */
  @inline sift(start: usize, end: usize, probe: u64, limit: f64, rules: Rules, node: usize): u64 {
    const scaled = limit * rules.scale;
    const reach = (scaled >= FAR ? 1 << 30 : <i32>floor(max(scaled, -FAR))) + 2;
    const reaches = i32x4.splat(reach);
    const bytes = i64x2.splat(probe);
    const near = i8x16.swizzle(bytes, i8x16.splat(0));
    const further = i8x16.swizzle(bytes, i8x16.splat(1));
    const hasCuts = (probe & 0xffffffff0000) != 0 && rules.stateBytes > rules.memoryBytes;
    const tolls = rules.tolls + 128 * node;
    let open = 0xffff >> (-(<i32>end) & 15);
    let matches = 0;
    while (end > start) {
      end = (end - 1) & ~15;
      const block = this.blocks + (end >> 4) * BLOCK;
      if (load<i32>(block, LEAST) >= reach) break;
      const low = i16x8.narrow_i32x4_s(i32x4.sub(reaches, v128.load(block)), i32x4.sub(reaches, v128.load(block, 16)));
      const high = i16x8.narrow_i32x4_s(
        i32x4.sub(reaches, v128.load(block, 32)),
        i32x4.sub(reaches, v128.load(block, 48)),
      );
      const clashes = v128.or(
        v128.and(v128.load(block, PLANES), near),
        v128.and(v128.load(block + 16, PLANES), further),
      );
      let leads = v128.and(i8x16.narrow_i16x8_u(low, high), i8x16.eq(clashes, i32x4.splat(0)));
      if (hasCuts) {
        const dearest = i8x16.add_sat_u(this.toll(block, tolls, bytes, 2), this.toll(block, tolls, bytes, 3));
        const others = i8x16.add_sat_u(this.toll(block, tolls, bytes, 4), this.toll(block, tolls, bytes, 5));
        // A lead of 255 may be any larger one.
        leads = i8x16.sub_sat_u(leads, i8x16.min_u(i8x16.add_sat_u(dearest, others), i8x16.splat(-2)));
      }
      if (end < start) open &= 0xffff << (start - end);
      matches = ~i8x16.bitmask(i8x16.eq(leads, i32x4.splat(0))) & open;
      if (matches) break;
      open = 0xffff;
    }
    return ((<u64>end) << 16) | (<u64>matches);
  }

  dispose(): void {
    release(this.blocks, this.blockBytes);
    for (let chunk = this.chunk; chunk;) {
      const before = load<usize>(chunk);
      release(chunk, load<usize>(chunk, 4));
      chunk = before;
    }
  }

  @inline private toll(block: usize, tolls: usize, probe: v128, byte: usize): v128 {
    const bits = v128.and(v128.load(block + 16 * byte, PLANES), i8x16.swizzle(probe, i8x16.splat(<i8>byte)));
    const table = tolls + 32 * (byte - 2);
    const low = i8x16.swizzle(v128.load(table), v128.and(bits, i8x16.splat(15)));
    return i8x16.add_sat_u(low, i8x16.swizzle(v128.load(table, 16), v128.and(i16x8.shr_u(bits, 4), i8x16.splat(15))));
  }
}

/** Each has a cache line to itself, since threads write to them. */
export const FRONT_BYTES: usize = 64;
export const MATCHES: u64 = 0xffff;
