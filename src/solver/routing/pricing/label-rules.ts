import type { Duals } from '../../generation/duals.js';
import { RankOneCut } from '../cuts/rank-one-cut.js';
import type { Network } from '../network/network.js';
import type { Memory } from './memory.js';

/**
 * What a label carries beside its cost and resources, as words of bits: the customers it remembers, then one bit for each
 * rank-1 cut in which it holds half a visit.
 */
export class LabelRules {
  readonly memoryWords: number;
  readonly words: number;
  /** For each customer, the bits that survive a visit and the bits that the visit flips. */
  private readonly keep: Int32Array;
  private readonly flip: Int32Array;
  /** By bit: minus the dual of its cut. */
  private readonly penalties: Float64Array;

  constructor(network: Network, memory: Memory, duals: Duals) {
    const cuts = [...duals.rows].filter((entry): entry is [RankOneCut, number] => entry[0] instanceof RankOneCut);
    // The largest penalties first, so that a failing dominance test fails early.
    cuts.sort((a, b) => a[1] - b[1]);
    const memoryWords = (this.memoryWords = memory.words);
    const words = (this.words = memoryWords + ((cuts.length + 31) >> 5));
    this.keep = new Int32Array(network.customerCount * words);
    this.flip = new Int32Array(this.keep.length);
    this.penalties = new Float64Array(words * 32);
    for (let u = 0; u < network.customerCount; u++) {
      for (let word = 0; word < memoryWords; word++) this.keep[u * words + word] = memory.bits[u * memoryWords + word];
      this.flip[u * words + (u >> 5)] = 1 << u;
    }
    cuts.forEach(([cut, dual], index) => {
      if (cut.denominator !== 2) throw new Error('Labels carry only rank-1 cuts with halves');
      const word = memoryWords + (index >> 5);
      const bit = 31 - (index & 31);
      this.penalties[word * 32 + (index & 31)] = -dual;
      for (const u of [...cut.memory, ...cut.members]) this.keep[u * words + word] |= 1 << bit;
      for (const u of cut.members) this.flip[u * words + word] |= 1 << bit;
    });
  }

  /** What the cuts charge a label (the words from `at`) for going on to a customer. */
  visitPenalty(bits: Int32Array, at: number, customer: number): number {
    return this.sharedPenalty(bits, at, this.flip, customer * this.words);
  }

  /** Writes the words of the label that has gone on to a customer. */
  visit(bits: Int32Array, at: number, customer: number, target: Int32Array, to: number): void {
    const { words, keep, flip } = this;
    for (let word = 0, mask = customer * words; word < words; word++, mask++) {
      target[to + word] = (bits[at + word] & keep[mask]) ^ flip[mask];
    }
  }

  /** The penalties of the cuts in which two labels each hold half a visit. */
  sharedPenalty(a: Int32Array, atA: number, b: Int32Array, atB: number): number {
    let penalty = 0;
    for (let word = this.memoryWords; word < this.words; word++) {
      for (let both = a[atA + word] & b[atB + word]; both !== 0;) {
        const index = Math.clz32(both);
        penalty += this.penalties[word * 32 + index];
        both ^= 1 << (31 - index);
      }
    }
    return penalty;
  }

  overlaps(a: Int32Array, atA: number, b: Int32Array, atB: number): boolean {
    for (let word = 0; word < this.memoryWords; word++) if ((a[atA + word] & b[atB + word]) !== 0) return true;
    return false;
  }

  /** Whether label a, cheaper by `lead`, can go wherever label b can and stay no dearer. */
  dominates(a: Int32Array, atA: number, b: Int32Array, atB: number, lead: number): boolean {
    for (let word = 0; word < this.memoryWords; word++) if ((a[atA + word] & ~b[atB + word]) !== 0) return false;
    for (let word = this.memoryWords; word < this.words; word++) {
      for (let onlyA = a[atA + word] & ~b[atB + word]; onlyA !== 0;) {
        const index = Math.clz32(onlyA);
        lead -= this.penalties[word * 32 + index];
        if (lead < 0) return false;
        onlyA ^= 1 << (31 - index);
      }
    }
    return true;
  }
}
