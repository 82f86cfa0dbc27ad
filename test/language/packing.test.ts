import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { diagnoseProblem, pack } from '../../src/model/feasibility/index.js';
import { boundsRefute } from '../../src/model/feasibility/packing-bounds.js';
import { searchPacking } from '../../src/model/feasibility/packing-search.js';
import { fitsExactly } from '../../src/model/quantities.js';
import { enumerate } from './enumerate.js';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const falling = (values) => values.toSorted((a, b) => b - a);
const holds = (demands, capacities, binOf) =>
  binOf.length === demands.length &&
  binOf.every((bin) => bin in capacities) &&
  capacities.every((capacity, bin) =>
    fitsExactly(
      demands.filter((_, item) => binOf[item] === bin),
      capacity,
    ),
  );

/** Capacities that add up to little more than the demands, where the answer is in doubt. */
const tightCase = fc
  .record({
    sizes: fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 2, maxLength: 9, size: 'max' }),
    weights: fc.array(fc.integer({ min: 2, max: 6 }), { minLength: 1, maxLength: 4 }),
    equal: fc.boolean(),
    spare: fc.nat(4),
  })
  .map(({ sizes, weights, equal, spare }) => {
    const shares = equal ? weights.map(() => 1) : weights;
    return { sizes, capacities: shares.map((share) => Math.ceil((sum(sizes) * share) / sum(shares)) + spare) };
  });

describe('pack', () => {
  test('agrees with enumeration, and so do its bounds and its search on their own', () => {
    const seen = { packed: 0, impossible: 0, beyondBounds: 0 };
    const property = fc.property(tightCase, ({ sizes, capacities }) => {
      const bins = { sizes: falling(sizes), capacities: falling(capacities) };
      const possible = enumerate(bins.sizes, capacities);
      const [demands, tenths] = [[0, ...sizes], capacities].map((values) => values.map((value) => value / 10));
      const packing = pack(demands, tenths);
      expect(packing.verdict).toBe(possible ? 'packed' : 'impossible');
      if (possible) expect(holds(demands, tenths, packing.binOf)).toBe(true);

      const refuted = boundsRefute(bins, { left: Infinity });
      expect(refuted && possible).toBe(false);
      const found = searchPacking(bins, { left: Infinity });
      expect(possible ? holds(bins.sizes, bins.capacities, found) : found === 'impossible').toBe(true);
      seen[packing.verdict]++;
      seen.beyondBounds += Number(!possible && !refuted);
    });
    fc.assert(property, { seed: 3, numRuns: 2000 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(50);
  });

  test('a small budget may leave it undecided, but never wrong', () => {
    let undecided = 0;
    const property = fc.property(tightCase, fc.nat(600), ({ sizes, capacities }, budget) => {
      const { verdict } = pack(sizes, capacities, budget);
      if (verdict === 'undecided') undecided++;
      else expect(verdict).toBe(enumerate(falling(sizes), capacities) ? 'packed' : 'impossible');
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
    expect(undecided).toBeGreaterThan(10);
  });

  test.each([
    [[33.3, 33.3, 33.4], [100], 'packed'],
    [[0.1, 0.2], [0.3], 'packed'],
    [[33.3, 33.3, 33.400001], [100], 'impossible'],
    [[60, 60, 60], [100, 100], 'impossible'],
    [[6, 6], [11, 5], 'impossible'],
    [[0, 0], [0], 'packed'],
    [[0], [], 'impossible'],
    [[], [], 'packed'],
    [[1, 2], [1e300], 'packed'],
    [[1e-300, 5, 5], [5, 6], 'packed'],
    [[1 / 3, 1 / 3, 1 / 3, 1000], [1, 1000], 'packed'],
    [[600 + 1 / 3, 600 + 1 / 7, 600, 0.1 + 0.2], [1000, 1000], 'impossible'],
  ])('%j into %j is %s', (demands, capacities, verdict) => {
    expect(pack(demands, capacities).verdict).toBe(verdict);
  });

  test('an excess too fine for doubles is never called a packing', () => {
    expect(pack([1e-20, 5, 5], [5, 5]).verdict).not.toBe('packed');
  });

  test('packs 20,000 demands with half a per cent to spare', () => {
    const demands = Array.from({ length: 20_000 }, (_, index) => 1 + ((index * 7919) % 97));
    const capacities = new Array(Math.ceil((1.005 * sum(demands)) / 500)).fill(500);
    const { binOf } = pack(demands, capacities);
    const loads = capacities.map(() => 0);
    binOf.forEach((bin, item) => (loads[bin] += demands[item]));
    expect(Math.max(...loads)).toBeLessThanOrEqual(500);
  });
});

test('the customers named by cannot-pack conflict, and no fewer do', () => {
  let conflicts = 0;
  const property = fc.property(tightCase, ({ sizes, capacities }) => {
    const at = (line) => ({ file: '', line, column: 1 });
    const problem = {
      kind: 'sscflp',
      customers: sizes.map((demand, index) => ({ name: `c${index}`, demand })),
      facilities: capacities.map((capacity, index) => ({ name: `f${index}`, capacity, cost: 0 })),
      service: { kind: 'matrix', values: new Float64Array(sizes.length * capacities.length) },
    };
    const sources = { start: at(-1), customers: sizes.map((_, index) => at(index)), facilities: [] };
    const found = diagnoseProblem(problem, sources);
    expect(found.length === 0).toBe(enumerate(falling(sizes), capacities));
    if (found[0]?.code !== 'cannot-pack') return;
    const named = found[0].related.map(({ line }) => sizes[line]);
    expect(enumerate(named, capacities)).toBe(false);
    expect(enumerate(falling(sizes).slice(0, named.length - 1), capacities)).toBe(true);
    conflicts++;
  });
  fc.assert(property, { seed: 5, numRuns: 600 });
  expect(conflicts).toBeGreaterThan(50);
});
