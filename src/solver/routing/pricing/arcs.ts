// The graph on which a route's reduced cost is its length, and the one place that says how a label is extended.
import { smallest } from '../../tools/arrays.js';
import type { Duals } from '../../generation/duals.js';
import { InflowRow } from '../cuts/inflow-row.js';
import { RankOneCut } from '../cuts/rank-one-cut.js';
import type { RoutingInstance } from '../network/network.js';
import type { Memory } from './memory.js';

/** 1 for each arc (row = from) that a better plan might still use. */
export type ArcSet = Uint8Array;

export function usesOnly({ size, depot }: RoutingInstance, arcs: ArcSet, route: readonly number[]): boolean {
  let from = depot;
  for (let position = 0; position < route.length; from = route[position++])
    if (!arcs[from * size + route[position]]) return false;
  return arcs[from * size + depot] === 1;
}

/** c̄_uv, with every dual but those of rank-1 cuts spread over the arcs so that symmetry is kept. */
export function reducedArcCosts(instance: RoutingInstance, duals: Duals): Float64Array {
  const { size, depot } = instance;
  const halves = new Float64Array(size);
  duals.customers.forEach((dual, u) => (halves[u] = dual / 2));
  halves[depot] = duals.groups[0] / 2;
  const costs = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) costs[from * size + to] = instance.cost(from, to) - (halves[from] + halves[to]);
  }
  duals.rows.forEach((dual, row) => {
    if (!(row instanceof InflowRow)) return;
    // A route leaves a set as often as it enters.
    for (let outsider = 0; outsider < size; outsider++) {
      if (row.inside[outsider]) continue;
      for (const member of row.members) {
        costs[outsider * size + member] -= dual / 2;
        costs[member * size + outsider] -= dual / 2;
      }
    }
  });
  return costs;
}

/** The arcs in one direction of travel: those from node u to customers are `first[u]` up to `first[u + 1]`. */
export class Arcs {
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** The arc from each customer to the depot; infinite if there is none. */
  readonly home: Float64Array;

  /** @param degree Keeps only the cheapest arcs out of each customer, for a heuristic. */
  constructor(
    instance: RoutingInstance,
    costs: Float64Array,
    allowed: ArcSet | undefined,
    backward: boolean,
    degree: number,
  ) {
    const { size, depot } = instance;
    const [along, across] = backward ? [size, 1] : [1, size];
    const costOf = (from: number, to: number): number => {
      const arc = from * across + to * along;
      return from === to || (allowed && !allowed[arc]) ? Infinity : costs[arc];
    };
    this.first = new Int32Array(size + 1);
    this.head = new Int32Array(size * Math.min(size, degree + 1));
    this.cost = new Float64Array(this.head.length);
    this.home = new Float64Array(size);
    let count = 0;
    const add = (from: number, to: number): void => {
      this.head[count] = to;
      this.cost[count] = costOf(from, to);
      if (this.cost[count] < Infinity) count++;
    };
    for (let from = 0; from < size; from++) {
      if (from === depot || degree >= depot) for (let to = 0; to < depot; to++) add(from, to);
      else for (const to of smallest(degree, depot, (other) => costOf(from, other))) add(from, to);
      this.first[from + 1] = count;
      this.home[from] = costOf(from, depot);
    }
  }
}

/**
 * What a label carries beside its cost and load, as words of bits: the customers it remembers, then one bit for each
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

  constructor(instance: RoutingInstance, memory: Memory, duals: Duals) {
    const cuts = [...duals.rows].filter((entry): entry is [RankOneCut, number] => entry[0] instanceof RankOneCut);
    // The largest penalties first, so that a failing dominance test fails early.
    cuts.sort((a, b) => a[1] - b[1]);
    const memoryWords = (this.memoryWords = memory.words);
    const words = (this.words = memoryWords + ((cuts.length + 31) >> 5));
    this.keep = new Int32Array(instance.customerCount * words);
    this.flip = new Int32Array(this.keep.length);
    this.penalties = new Float64Array(words * 32);
    for (let u = 0; u < instance.customerCount; u++) {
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
