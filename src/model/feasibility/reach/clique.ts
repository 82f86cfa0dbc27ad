// A large set of vertices that are all joined to each other, by a search whose work is counted.
import type { Work } from '../bins.js';

/** A set of vertices, a bit for each. */
type Bits = Int32Array;

const add = (set: Bits, vertex: number): number => (set[vertex >> 5] |= 1 << vertex);
const remove = (set: Bits, vertex: number): number => (set[vertex >> 5] &= ~(1 << vertex));

/** −1 if there is none. */
function first(set: Bits): number {
  for (let word = 0; word < set.length; word++) {
    if (set[word] !== 0) return 32 * word + 31 - Math.clz32(set[word] & -set[word]);
  }
  return -1;
}

/** Keeps in a set only what is in the other, or with `flip` of −1 only what is not. */
function keep(set: Bits, other: Bits, flip = 0): Bits {
  for (let word = 0; word < set.length; word++) set[word] &= other[word] ^ flip;
  return set;
}

export class Graph {
  private readonly joined: Uint8Array;
  private readonly degrees: Int32Array;

  constructor(private readonly size: number) {
    this.joined = new Uint8Array(size * size);
    this.degrees = new Int32Array(size);
  }

  set(a: number, b: number, isJoined: boolean): void {
    const change = Number(isJoined) - this.joined[a * this.size + b];
    this.joined[a * this.size + b] = this.joined[b * this.size + a] = Number(isJoined);
    this.degrees[a] += change;
    this.degrees[b] += change;
  }

  /** The largest clique that the work finds, if it has more than `beyond` vertices. */
  clique(beyond: number, work: Work): number[] | undefined {
    const { size, joined, degrees } = this;
    const order = [...degrees.keys()].filter((vertex) => degrees[vertex] >= beyond);
    order.sort((a, b) => degrees[b] - degrees[a]);
    const rows = order.map((vertex) => {
      const row = new Int32Array(Math.ceil(order.length / 32));
      for (let rank = 0; rank < order.length; rank++) if (joined[vertex * size + order[rank]]) add(row, rank);
      return row;
    });
    work.left -= order.length ** 2;
    return rows.length > beyond ? largestClique(rows, beyond, work)?.map((rank) => order[rank]) : undefined;
  }
}

/** Greedy colours, in rising order. A clique has at most one vertex of each. */
function coloured(rows: Bits[], vertices: Bits): [vertex: number, colour: number][] {
  const result: [number, number][] = [];
  const left = vertices.slice();
  for (let colour = 1; first(left) >= 0; colour++) {
    const free = left.slice();
    for (let vertex = first(free); vertex >= 0; vertex = first(free)) {
      result.push([vertex, colour]);
      remove(left, vertex);
      remove(keep(free, rows[vertex], -1), vertex);
    }
  }
  return result;
}

/** Greedily from each vertex, and then by Tomita's branch and bound. */
function largestClique(rows: Bits[], beyond: number, work: Work): number[] | undefined {
  const words = rows[0].length;
  let best: number[] | undefined;
  const offer = (clique: number[]): void => {
    if (clique.length > beyond) [best, beyond] = [clique, clique.length];
  };
  for (let seed = 0; seed < rows.length && (seed === 0 || work.left > 0); seed++) {
    const [clique, common] = [[seed], rows[seed].slice()];
    for (let next = first(common); next >= 0; next = first(keep(common, rows[next]))) clique.push(next);
    work.left -= 2 * words * clique.length;
    offer(clique);
  }
  const extend = (clique: number[], common: Bits): void => {
    offer(clique);
    const choices = coloured(rows, common);
    work.left -= (2 * words + 20) * (choices.length + 5);
    for (const [vertex, colour] of choices.reverse()) {
      if (clique.length + colour <= beyond || work.left <= 0) return;
      extend([...clique, vertex], keep(common.slice(), rows[vertex]));
      remove(common, vertex);
    }
  };
  const all = new Int32Array(words);
  rows.forEach((_, vertex) => add(all, vertex));
  extend([], all);
  return best;
}
