// Facilities that share a site, and customers that no cost or rule tells apart.
import { scramble } from '../tools/random.js';

/** For each of so many lists of numbers, the first that equals it. */
export function firstEqual(count: number, length: number, entry: (list: number, place: number) => number): Int32Array {
  const byHash = new Map<number, number[]>();
  const areEqual = (a: number, b: number): boolean => {
    for (let place = 0; place < length; place++) if (entry(a, place) !== entry(b, place)) return false;
    return true;
  };
  return new Int32Array(count).map((_, list) => {
    let hash = 0;
    for (let place = 0; place < length; place++) hash = scramble(hash + ((entry(list, place) * 1021) | 0) + 1);
    const earlier = byHash.get(hash) ?? [];
    const first = earlier.find((other) => areEqual(other, list));
    if (first === undefined) byHash.set(hash, [...earlier, list]);
    return first ?? list;
  });
}

/** The indices that share a key, in the order of their first. */
export function groupBy<Key>(indices: Iterable<number>, keyOf: (index: number) => Key): number[][] {
  const groups = new Map<Key, number[]>();
  for (const index of indices) {
    const key = keyOf(index);
    if (!groups.get(key)?.push(index)) groups.set(key, [index]);
  }
  return [...groups.values()];
}
