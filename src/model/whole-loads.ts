// Exact loads may have more digits than floating point holds. Searches work on these whole numbers instead.
import { sumOfUnits, type ExactLoads } from './quantities.js';

/** Every sum of them is exact in floating point. */
export interface WholeLoads {
  /** Whatever truly fits, fits by these, so bounds and proofs hold. */
  demands: number[];
  /** Whatever fits by these, truly fits. */
  safeDemands: number[];
  capacities: number[];
  /** Whether the two kinds of demand are the same. */
  isExact: boolean;
}

const LARGEST_SUM = 2n ** 52n;
/** Two rounded demands are in a ratio of whole numbers if they miss it by less than this share. */
const RATIO_ERROR = 2e-14;
const MOST_STEPS = 1e12;

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

/** Of the simplest fraction that is as good as equal to the ratio, by continued fractions. */
function denominatorOf(ratio: number): number {
  let [before, denominator] = [0, 1];
  for (let rest = ratio % 1; denominator <= MOST_STEPS; rest = (1 / rest) % 1) {
    const numerator = ratio * denominator;
    if (Math.abs(numerator - Math.round(numerator)) <= RATIO_ERROR * numerator) break;
    [before, denominator] = [denominator, before + denominator * Math.floor(1 / rest)];
  }
  return denominator;
}

/** Thirds and sevenths as twenty-firsts, if just the same loads then fit. Small numbers make every search quicker. */
function onCommonStep({ demands, capacities }: ExactLoads): WholeLoads | undefined {
  const largest = Number(demands.reduce((most, demand) => (demand > most ? demand : most)));
  if (largest === Infinity) return undefined;
  const ratios = demands.map((demand) => Number(demand) / largest);
  let steps = 1n;
  for (const ratio of new Set(ratios)) {
    const denominator = denominatorOf(ratio);
    if (denominator > MOST_STEPS) return undefined;
    steps *= BigInt(denominator) / greatestCommonDivisor(steps, BigInt(denominator));
    if (steps > MOST_STEPS) return undefined;
  }
  const counts = ratios.map((ratio) => Math.round(ratio * Number(steps)));
  // Each demand has its own idea of the step. If all agree on how many steps a capacity holds, so does any mixture.
  const sizes = demands.map((demand, u) => ({ demand, count: BigInt(counts[u]) })).filter(({ demand }) => demand > 0n);
  const shortest = sizes.reduce((a, b) => (b.demand * a.count < a.demand * b.count ? b : a));
  const longest = sizes.reduce((a, b) => (b.demand * a.count > a.demand * b.count ? b : a));
  const [volume, all] = [sumOfUnits(demands), sumOfUnits(sizes.map(({ count }) => count))];
  const [most, fewest] = [shortest, longest].map(({ demand, count }) =>
    capacities.map((capacity) => (capacity >= volume ? all : (capacity * count) / demand)),
  );
  if (most.some((room, index) => room !== fewest[index]) || all + sumOfUnits(most) > LARGEST_SUM) return undefined;
  return { demands: counts, safeDemands: counts, capacities: most.map(Number), isExact: true };
}

/** Loads are multiples of the demands' common divisor, so room beyond a multiple, or beyond their sum, is of no use. */
export function wholeLoads(exact: ExactLoads): WholeLoads {
  const volume = sumOfUnits(exact.demands);
  const rooms = exact.capacities.map((capacity) => (capacity < volume ? capacity : volume));
  const divisor = exact.demands.reduce(greatestCommonDivisor, 0n) || 1n;
  const stepped = volume / divisor > MOST_STEPS ? onCommonStep(exact) : undefined;
  if (stepped) return stepped;

  const unit = divisor * (1n + (volume + sumOfUnits(rooms)) / divisor / LARGEST_SUM);
  return {
    demands: exact.demands.map((demand) => Number(demand / unit)),
    safeDemands: exact.demands.map((demand) => Number((demand + unit - 1n) / unit)),
    capacities: rooms.map((room) => Number(room / unit)),
    isExact: unit === divisor,
  };
}
