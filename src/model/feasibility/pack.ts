import { exactLoads } from '../quantities.js';
import { wholeLoads } from '../whole-loads.js';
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

const falling = (values: readonly bigint[]): number[] =>
  [...values.keys()].sort((a, b) => (values[a] > values[b] ? -1 : values[a] < values[b] ? 1 : 0));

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
 * Can every demand go whole into one of the bins? Loads add exactly. `packed` and `impossible` are proved;
 * `undecided` means that the budget, counted in steps, ran out. The same input always gives the same answer.
 */
export function pack(
  demands: readonly number[],
  capacities: readonly number[],
  budget: number = DEFAULT_PACKING_BUDGET,
): Packing {
  if (capacities.length === 0)
    return demands.length === 0 ? { verdict: 'packed', binOf: [] } : { verdict: 'impossible' };
  const exact = exactLoads(demands, capacities);
  const items = falling(exact.demands).filter((item) => demands[item] > 0);
  const bins = falling(exact.capacities).slice(0, Math.max(1, items.length));
  const sizes = items.map((item) => exact.demands[item]);
  const rooms = bins.map((bin) => exact.capacities[bin]);
  const whole = wholeLoads({ demands: sizes, capacities: rooms });
  const attempt = (rounded: number[], steps: number): Packing => {
    const found = packWhole({ sizes: rounded.filter((size) => size > 0), capacities: whole.capacities }, steps);
    if (!Array.isArray(found)) return { verdict: found ?? 'undecided' };
    const left = [...rooms];
    const binOf = demands.map(() => bins[0]);
    items.forEach((item, rank) => {
      left[found[rank] ?? 0] -= sizes[rank];
      binOf[item] = bins[found[rank] ?? 0];
    });
    return left.every((room) => room >= 0n) ? { verdict: 'packed', binOf } : { verdict: 'undecided' };
  };
  if (whole.isExact) return attempt(whole.demands, budget);

  // Too many digits for doubles: demands rounded down can prove either verdict, and rounded up only a packing.
  const relaxed = attempt(whole.demands, budget / 2);
  if (relaxed.verdict !== 'undecided') return relaxed;
  const tightened = attempt(whole.safeDemands, budget / 2);
  return tightened.verdict === 'packed' ? tightened : relaxed;
}
