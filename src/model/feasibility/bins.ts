/** Whole numbers, so that sums are exact. Sizes are positive; sizes and capacities both run from large to small. */
export interface Bins {
  sizes: number[];
  capacities: number[];
}

/** Steps left. Work is counted rather than timed, so that every machine reaches the same verdict. */
export interface Work {
  left: number;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** How many leading values of a list in falling order are at least `least`. */
export function countAtLeast(falling: readonly number[], least: number): number {
  let low = 0;
  let high = falling.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (falling[middle] >= least) low = middle + 1;
    else high = middle;
  }
  return low;
}
