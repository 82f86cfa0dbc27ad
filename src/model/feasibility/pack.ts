import { exactQuantities } from '../quantities.js';
import type { Bins, Work } from './bins.js';
import { boundsRefute } from './packing-bounds.js';
import { firstFit, repair } from './packing-heuristics.js';
import { searchPacking } from './packing-search.js';

/** `binOf` gives, for each demand, an index into the capacities. */
export type Packing = { verdict: 'packed'; binOf: number[] } | { verdict: 'impossible' } | { verdict: 'undecided' };

/** Steps of work: few enough to spend between two keystrokes. */
export const DEFAULT_PACKING_BUDGET = 2_000_000;

/** A step of the repair heuristic takes about as long as this many steps of the search. */
const REPAIR_STEP = 5;
const EXACT_IN_DOUBLES = 2n ** 52n;

const total = (values: readonly bigint[]): bigint => values.reduce((sum, value) => sum + value, 0n);
const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
const falling = (values: readonly number[]): number[] => [...values.keys()].sort((a, b) => values[b] - values[a]);

function packWhole(bins: Bins, budget: number): number[] | 'impossible' | undefined {
  const share = (part: number): Work => ({ left: budget * part });
  const binOf = firstFit(bins);
  if (repair(bins, binOf, share(0))) return binOf;
  if (boundsRefute(bins, { left: budget / 10 + 6 * bins.sizes.length })) return 'impossible';
  const quick = searchPacking(bins, share(0.05));
  if (quick) return quick;
  return repair(bins, binOf, share(0.45 / REPAIR_STEP)) ? binOf : searchPacking(bins, share(0.4));
}

/**
 * Can every demand go whole into one of the bins? Decimals add exactly. `packed` and `impossible` are proved;
 * `undecided` means that the budget, counted in steps, ran out. The same input always gives the same answer.
 */
export function pack(
  demands: readonly number[],
  capacities: readonly number[],
  budget: number = DEFAULT_PACKING_BUDGET,
): Packing {
  if (capacities.length === 0)
    return demands.length === 0 ? { verdict: 'packed', binOf: [] } : { verdict: 'impossible' };
  const items = falling(demands).filter((item) => demands[item] > 0);
  const bins = falling(capacities).slice(0, Math.max(1, items.length));
  const { units } = exactQuantities([...items.map((item) => demands[item]), ...bins.map((bin) => capacities[bin])]);
  const sizes = units.slice(0, items.length);
  const volume = total(sizes);
  const rooms = units.slice(items.length).map((room) => (room < volume ? room : volume));

  // Loads are multiples of the demands' common divisor, so room beyond a multiple is of no use.
  const divisor = sizes.reduce(gcd, 0n) || 1n;
  const unit = divisor * (1n + (volume + total(rooms)) / divisor / EXACT_IN_DOUBLES);
  const attempt = (roundUp: bigint, steps: number): Packing => {
    const whole = sizes.map((size) => Number((size + roundUp) / unit)).filter((size) => size > 0);
    const found = packWhole({ sizes: whole, capacities: rooms.map((room) => Number(room / unit)) }, steps);
    if (!Array.isArray(found)) return { verdict: found ?? 'undecided' };
    const left = [...rooms];
    const binOf = demands.map(() => bins[0]);
    items.forEach((item, rank) => {
      left[found[rank] ?? 0] -= sizes[rank];
      binOf[item] = bins[found[rank] ?? 0];
    });
    return left.every((room) => room >= 0n) ? { verdict: 'packed', binOf } : { verdict: 'undecided' };
  };
  if (unit === divisor) return attempt(0n, budget);

  // Too many digits for doubles: demands rounded down can prove either verdict, and rounded up only a packing.
  const relaxed = attempt(0n, budget / 2);
  if (relaxed.verdict !== 'undecided') return relaxed;
  const tightened = attempt(unit - 1n, budget / 2);
  return tightened.verdict === 'packed' ? tightened : relaxed;
}
