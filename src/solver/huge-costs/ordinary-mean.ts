import { total } from '../tools/arrays.js';

/** A cost is huge if it is this many times all the smaller ones together. */
const GAP = 4;

/** The mean of costs, less those that stand for a missing road, which would drown the rest. */
export function ordinaryMean(costs: number[]): number {
  const rising = Float64Array.from(costs.filter((cost) => cost > 0)).sort();
  const gaps: number[] = [];
  let sum = 0;
  rising.forEach((cost, index) => {
    if (index > 0 && cost > GAP * sum) gaps.push(index);
    sum += cost;
  });
  // A gap among the first few is only chance, unless the costs above it are all alike.
  const gap = gaps.find((index) => 2 * index >= rising.length || rising[rising.length - 1] < 2 * rising[index]);
  const ordinary = gap === undefined ? costs : costs.filter((cost) => cost < rising[gap]);
  return total(ordinary) / ordinary.length;
}
