// The tables behind `kernel/assembly/rules.ts`: how a label's state changes, and what it costs.
import type { Duals } from '../../../generation/duals.js';
import type { Address } from '../../../kernel/calls.js';
import { penalisedCuts, type RankOneCut } from '../../cuts/rank-one-cut.js';
import type { Network } from '../../network/network.js';
import type { Memory } from '../memory.js';
import type { Workspace } from '../../../kernel/workspace.js';

/** A state is a whole number of vectors of this many bits. */
const VECTOR = 128;
const SIGNED = { customers: 16, cuts: 32 };
/** The index counts the largest penalty as this many of its 255 steps. */
const STEPS_A_PENALTY = 120;

/** A cut's bits in a state: one fewer than its denominator. */
interface Field {
  cut: RankOneCut;
  penalty: number;
  firstBit: number;
}

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

/** No field spans two words. */
function layOut(duals: Duals, start: number): { fields: Field[]; end: number } {
  const fields = penalisedCuts(duals).map(({ cut, penalty }) => ({ cut, penalty, firstBit: 0 }));
  let end = start;
  for (const field of fields) {
    const width = field.cut.denominator - 1;
    field.firstBit = (end % 32) + width > 32 ? roundUp(end, 32) : end;
    end = field.firstBit + width;
  }
  return { fields, end: roundUp(end, VECTOR) };
}

const bitsOf = ({ cut, firstBit }: Field): number => ((1 << (cut.denominator - 1)) - 1) << firstBit;

export class StateTables {
  /** Of a state. */
  readonly bytes: number;
  private readonly memoryBytes: number;
  private readonly fields: Field[];
  /** By node: the fields that can be set there. */
  private readonly fieldsAt: Field[][];

  constructor(
    private readonly space: Workspace,
    private readonly network: Network,
    private readonly memory: Memory,
    duals: Duals,
  ) {
    this.memoryBytes = roundUp(network.size, VECTOR) / 8;
    const { fields, end } = layOut(duals, 8 * this.memoryBytes);
    this.fields = fields;
    this.bytes = end / 8;
    this.fieldsAt = Array.from({ length: network.size }, () => []);
    for (const field of fields) for (const u of field.cut.reach) this.fieldsAt[u].push(field);
  }

  /** @param closedBy The customers whose bits a visit sets. */
  writeTo(rules: Address, typicalCost: number, closedBy: (u: number) => number[]): void {
    const { space, memoryBytes, bytes } = this;
    const tables = [...this.visitTables(closedBy), this.arcTable(), ...this.bitTables(), ...this.wideTables()];
    space.calls.setCutTables(rules, memoryBytes, bytes, ...tables.map(({ byteOffset }) => byteOffset));
    const scale = STEPS_A_PENALTY / Math.max(this.fields[0]?.penalty ?? 0, typicalCost / 100);
    const [tolls, narrow] = this.tollTables(scale);
    space.calls.setSignatureTables(rules, this.pickTable().byteOffset, tolls.byteOffset, narrow.byteOffset, scale);
  }

  private visitTables(closedBy: (u: number) => number[]): Int32Array[] {
    const { space, network, memory } = this;
    const words = this.bytes / 4;
    const keep = space.array(Int32Array, network.size * words);
    const flip = space.array(Int32Array, network.size * words);
    for (let u = 0; u < network.customerCount; u++) {
      for (let word = 0; word < memory.words; word++) keep[u * words + word] = memory.bits[u * memory.words + word];
      // To be set by a flip, a bit must first be forgotten.
      for (const v of closedBy(u)) {
        keep[u * words + (v >> 5)] &= ~(1 << v);
        flip[u * words + (v >> 5)] |= 1 << v;
      }
      for (const field of this.fieldsAt[u]) {
        const { cut, firstBit } = field;
        if (!cut.edges) keep[u * words + (firstBit >> 5)] |= bitsOf(field);
        if (cut.denominator === 2 && cut.shareOf[u] > 0) flip[u * words + (firstBit >> 5)] |= bitsOf(field);
      }
    }
    return [keep, flip];
  }

  /** Most arcs keep no cut of their own, and share a state of zeros. */
  private arcTable(): Int32Array {
    const { space, bytes } = this;
    const arcs = space.array(Int32Array, this.network.size ** 2);
    let count = 0;
    for (const { cut } of this.fields) for (const arc of cut.edges ?? []) arcs[arc] ||= ++count;
    const masks = space.array(Int32Array, ((count + 1) * bytes) / 4);
    for (const field of this.fields)
      for (const arc of field.cut.edges ?? []) masks[(arcs[arc] * bytes) / 4 + (field.firstBit >> 5)] |= bitsOf(field);
    const address = masks.byteOffset;
    for (let arc = 0; arc < arcs.length; arc++) arcs[arc] = address + arcs[arc] * bytes;
    return arcs;
  }

  private bitTables(): [Float64Array, Int32Array] {
    const penalties = this.space.array(Float64Array, 8 * this.bytes);
    const masks = this.space.array(Int32Array, 16 * this.bytes);
    for (const field of this.fields) {
      for (let bit = field.firstBit; bit < field.firstBit + field.cut.denominator - 1; bit++) {
        penalties[bit] = field.penalty;
        masks[2 * bit + ((bit >> 5) & 1)] = bitsOf(field);
      }
    }
    return [penalties, masks];
  }

  private wideTables(): Int32Array[] {
    const first = this.space.array(Int32Array, this.network.size + 1);
    const numbers: number[] = [];
    this.fieldsAt.forEach((fields, u) => {
      for (const { cut, firstBit } of fields)
        if (cut.denominator > 2 && cut.shareOf[u] > 0) numbers.push(firstBit, cut.denominator, cut.shareOf[u]);
      first[u + 1] = numbers.length / 3;
    });
    const wide = this.space.array(Int32Array, numbers.length);
    wide.set(numbers);
    return [first, wide];
  }

  private pickTable(): Uint8Array {
    const { network, memory, bytes } = this;
    const stride = bytes + 16;
    const picks = this.space.array(Uint8Array, 3 * stride * network.size);
    // A swizzle gives 0 for a byte that is out of range.
    this.space.calls.fill(picks.byteOffset, 16, picks.length);
    const pick = (u: number, place: number, bit: number): void => {
      const lane = (3 * u + (place >> 4)) * stride + (place & 15);
      picks[lane + 16 * (bit >> 7)] = (bit >> 3) & 15;
      picks[lane + bytes] = 1 << (bit & 7);
    };
    for (let u = 0; u < network.customerCount; u++) {
      const near = memory.nearestTo(u, SIGNED.customers);
      for (let place = 0; place < near.length; place++) pick(u, place, near[place]);
      const fields = this.fieldsAt[u];
      for (let place = 0; place < Math.min(fields.length, SIGNED.cuts); place++)
        pick(u, SIGNED.customers + place, fields[place].firstBit);
    }
    return picks;
  }

  /** Rounded down, so that the index never overstates what a label pays. */
  private tollTables(scale: number): [Uint8Array, Int32Array] {
    const tolls = this.space.array(Uint8Array, 128 * this.network.size);
    const narrow = this.space.array(Int32Array, this.network.size);
    this.fieldsAt.forEach((fields, u) => {
      for (let place = 0; place < Math.min(roundUp(fields.length, 4), SIGNED.cuts); place++) {
        const field = fields.at(place);
        const toll = Math.floor((field?.penalty ?? 0) * scale);
        const table = 128 * u + 16 * (place >> 2);
        const bit = 1 << (place & 3);
        for (let lower = 0; lower < bit; lower++)
          tolls[table + bit + lower] = Math.min(255, tolls[table + lower] + toll);
        if (field?.cut.denominator === 2) narrow[u] |= 1 << place;
      }
    });
    return [tolls, narrow];
  }
}
