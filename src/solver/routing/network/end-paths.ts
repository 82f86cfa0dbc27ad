import type { CostFunction } from '../../../model/distances.js';
import { range } from '../../tools/arrays.js';

/** By customer: the shortest way from the source, the shortest way to the sink, and the two together. */
export interface EndPaths {
  outward: Float64Array;
  homeward: Float64Array;
  trips: Float64Array;
}

/** Dijkstra's method, from the lengths of the direct arcs. */
function shorten(lengths: Float64Array, cost: CostFunction): void {
  const waiting = Int32Array.from(range(lengths.length));
  for (let count = waiting.length; count > 0;) {
    let nearest = 0;
    for (let index = 1; index < count; index++)
      if (lengths[waiting[index]] < lengths[waiting[nearest]]) nearest = index;
    const from = waiting[nearest];
    waiting[nearest] = waiting[--count];
    for (let index = 0; index < count; index++) {
      const to = waiting[index];
      lengths[to] = Math.min(lengths[to], lengths[from] + cost(from, to));
    }
  }
}

/** `ends` is the node of source and sink. Between coordinates, the direct arc is short enough. */
export function endPaths(ends: number, cost: CostFunction, isMatrix: boolean): EndPaths {
  const [outward, homeward] = [cost, (from: number, to: number): number => cost(to, from)].map((along) => {
    const lengths = new Float64Array(ends).map((_, u) => along(ends, u));
    if (isMatrix) shorten(lengths, along);
    return lengths;
  });
  return { outward, homeward, trips: outward.map((length, u) => length + homeward[u]) };
}
