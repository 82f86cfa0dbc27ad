// Arguments that no packing exists. Each is a proof; when none applies, nothing follows.
import { type Bins, countAtLeast, sum, type Work } from './bins.js';

function prefixSums(values: readonly number[]): number[] {
  const sums = [0];
  for (const value of values) sums.push(sums[sums.length - 1] + value);
  return sums;
}

/** The k largest items need more room than there is in the bins that can take any of them. */
function volumeRefutes({ sizes, capacities }: Bins): boolean {
  const room = prefixSums(capacities);
  let volume = 0;
  return sizes.some((size) => (volume += size) > room[countAtLeast(capacities, size)]);
}

/** A bin holds no more of the k largest items than it holds of the smallest among them. */
function countRefutes({ sizes, capacities }: Bins, work: Work): boolean {
  const volume = prefixSums(sizes);
  const kinds = new Map<number, number>();
  for (const capacity of capacities) kinds.set(capacity, (kinds.get(capacity) ?? 0) + 1);
  const groups = [...kinds].map(([capacity, bins]) => ({ capacity, bins, first: 0 }));
  for (let k = 1; k <= sizes.length && (work.left -= groups.length) > 0; k++) {
    let places = 0;
    for (const group of groups) {
      while (volume[k] - volume[group.first] > group.capacity) group.first++;
      places += (k - group.first) * group.bins;
    }
    if (places < k) return true;
  }
  return false;
}

/** Martello and Toth's L2: a bin with an item above C − t has no room for any item of t or more. */
function wasteRefutes({ sizes, capacities }: Bins): boolean {
  const [capacity] = capacities;
  const volume = prefixSums(sizes);
  return sizes.some((size, index) => {
    if (2 * size > capacity) return false;
    const alone = countAtLeast(sizes, capacity - size + 1);
    return volume[index + 1] - volume[alone] > (capacities.length - alone) * capacity;
  });
}

const DUAL_FUNCTIONS = 12;

/** Fekete and Schepers' dual feasible functions u⁽ᵏ⁾, scaled by k(k + 1) to stay whole. */
function roundingRefutes({ sizes, capacities }: Bins): boolean {
  const [capacity] = capacities;
  for (let k = 1; k <= DUAL_FUNCTIONS && Number.isSafeInteger(capacity * (k + 1)); k++) {
    const shares = sizes.map((size) => {
      const rest = (size * (k + 1)) % capacity;
      return ((size * (k + 1) - rest) / capacity) * (rest === 0 ? k : k + 1);
    });
    if (sum(shares) > capacities.length * k * (k + 1)) return true;
  }
  return false;
}

/** The last two bounds take every bin to be as large as the largest, which only makes packing easier. */
export function boundsRefute(bins: Bins, work: Work): boolean {
  work.left -= 4 * bins.sizes.length;
  return volumeRefutes(bins) || countRefutes(bins, work) || wasteRefutes(bins) || roundingRefutes(bins);
}
