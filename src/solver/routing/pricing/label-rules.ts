import type { Duals } from '../../generation/duals.js';
import { penalisedCuts } from '../cuts/rank-one-cut.js';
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
  /** For each edge, the cut words that survive it. Undefined unless some cut remembers edges. */
  private readonly keepOnEdge: Int32Array | undefined;
  /** By bit: minus the dual of its cut. */
  private readonly penalties: Float64Array;
  private readonly size: number;

  constructor(network: Network, memory: Memory, duals: Duals) {
    const cuts = penalisedCuts(duals);
    const size = (this.size = network.size);
    const memoryWords = (this.memoryWords = memory.words);
    const cutWords = (cuts.length + 31) >> 5;
    const words = (this.words = memoryWords + cutWords);
    this.keep = new Int32Array(size * words);
    this.flip = new Int32Array(this.keep.length);
    this.penalties = new Float64Array(words * 32);
    if (cuts.some(({ cut }) => cut.edges)) this.keepOnEdge = new Int32Array(size * size * cutWords);
    for (let u = 0; u < network.customerCount; u++) {
      for (let word = 0; word < memoryWords; word++) this.keep[u * words + word] = memory.bits[u * memoryWords + word];
      this.flip[u * words + (u >> 5)] = 1 << u;
    }
    cuts.forEach(({ cut, penalty }, index) => {
      if (cut.denominator !== 2) throw new Error('Labels carry only rank-1 cuts with halves');
      const word = memoryWords + (index >> 5);
      const bit = 31 - (index & 31);
      this.penalties[word * 32 + (index & 31)] = penalty;
      for (const u of cut.reach) this.keep[u * words + word] |= 1 << bit;
      for (const u of cut.members) this.flip[u * words + word] |= 1 << bit;
      if (this.keepOnEdge)
        for (const edge of cut.rememberedEdges()) this.keepOnEdge[edge * cutWords + (index >> 5)] |= 1 << bit;
    });
  }

  /**
   * By bucket, the bits that still matter there: those of customers that can yet be visited, and of their cuts.
   *
   * @param lastBuckets By customer, the last bucket from which it can be.
   */
  liveBits(lastBuckets: Int32Array, buckets: number): Int32Array {
    const { words, flip } = this;
    const live = new Int32Array(buckets * words);
    lastBuckets.forEach((bucket, u) => {
      for (let word = 0; word < words; word++) live[bucket * words + word] |= flip[u * words + word];
    });
    for (let cell = live.length - words - 1; cell >= 0; cell--) live[cell] |= live[cell + words];
    return live;
  }

  /** What the cuts charge a label (the words from `at`) for going on to a customer. */
  visitPenalty(bits: Int32Array, at: number, from: number, customer: number): number {
    return this.sharedPenalty(bits, at, this.flip, customer * this.words, from, customer);
  }

  /** Whether a label forgets all that it holds on going on to a customer. */
  forgetsAll(bits: Int32Array, at: number, from: number, customer: number): boolean {
    const { words, memoryWords, keep, keepOnEdge } = this;
    const byCustomer = keepOnEdge === undefined ? words : memoryWords;
    for (let word = 0; word < byCustomer; word++)
      if ((bits[at + word] & keep[customer * words + word]) !== 0) return false;
    const edge = this.edgeRow(from, customer);
    for (let word = byCustomer; word < words; word++)
      if ((bits[at + word] & keepOnEdge![edge + word]) !== 0) return false;
    return true;
  }

  /** Writes the words of the label that has gone on to a customer. */
  visit(bits: Int32Array, at: number, from: number, customer: number, target: Int32Array, to: number): void {
    const { words, memoryWords, keep, flip, keepOnEdge } = this;
    const mask = customer * words;
    const byCustomer = keepOnEdge === undefined ? words : memoryWords;
    for (let word = 0; word < byCustomer; word++)
      target[to + word] = (bits[at + word] & keep[mask + word]) ^ flip[mask + word];
    if (keepOnEdge === undefined) return;
    const edge = this.edgeRow(from, customer);
    for (let word = memoryWords; word < words; word++)
      target[to + word] = (bits[at + word] & keepOnEdge[edge + word]) ^ flip[mask + word];
  }

  /** The penalties of the cuts in which two labels each hold half a visit, if they are joined by an arc. */
  sharedPenalty(a: Int32Array, atA: number, b: Int32Array, atB: number, from: number, to: number): number {
    const { keepOnEdge } = this;
    const edge = keepOnEdge === undefined ? 0 : this.edgeRow(from, to);
    let penalty = 0;
    for (let word = this.memoryWords; word < this.words; word++) {
      const kept = keepOnEdge === undefined ? -1 : keepOnEdge[edge + word];
      for (let both = a[atA + word] & b[atB + word] & kept; both !== 0;) {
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

  /** Where an edge's words would begin, if they had those of the memory before them. */
  private edgeRow(from: number, to: number): number {
    return (from * this.size + to) * (this.words - this.memoryWords) - this.memoryWords;
  }
}
