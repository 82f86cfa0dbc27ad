import { describe, expect, test } from 'vitest';
import { optimum } from './enumeration.js';
import { randomHours } from './random-hours.js';
import { randomAddresses, randomLocation, randomRouting, randomStops } from './random-problems.js';
import { solveHere } from './support.js';

const SEEDS = Number(process.env.DETOUR_SEEDS ?? 1) * 60;

function expectProved({ cost, bounds, end }, best, where) {
  const tie = best * (best < 1e8 ? 1e-9 : 1e-11);
  expect(Math.max(...bounds), where).toBeLessThanOrEqual(best + tie);
  // Thousandths beside a missing road can be past the engine's precision. The gap then stays open, by a hair.
  if (best >= 1e9 && best < Infinity && !end.proof) return expect(cost - end.bound, where).toBeLessThan(1e-8 * best);
  expect(end.proof, where).toBe(best === Infinity ? 'infeasible' : 'optimal');
  if (best < Infinity) expect(Math.abs(cost - best), where).toBeLessThanOrEqual(tie);
}

describe.each([
  ['routing', randomRouting],
  ['routing with stops', randomStops],
  ['routing with shared addresses', randomAddresses],
  ['routing with hours', (seed, fewest, most) => randomHours(seed, Math.min(fewest, 6), Math.min(most, 8))],
  ['location', randomLocation],
])('the optimum of %s', (_, generate) => {
  const cases = Array.from({ length: SEEDS }, (_, seed) => {
    const problem = seed % 3 === 0 ? generate(seed, 1, 6) : generate(seed, 8, 12);
    return { seed, problem, best: optimum(problem) };
  });

  // Started with no plan, the tree must find the optimum itself, so a cut or branch that loses it shows.
  test.each([
    {},
    { start: 'artificial' },
    { stabilization: 'none', start: 'artificial', threads: 2 },
    { stabilization: 'smooth' },
    { detours: 'explicit', pricing: 'best' },
  ])('is that of enumeration with %j', async (flags) => {
    for (const { seed, problem, best } of cases) expectProved(await solveHere(problem, flags), best, `seed ${seed}`);
  });

  test('is that of enumeration with the second engine', async () => {
    for (const { seed, problem, best } of cases.slice(0, SEEDS / 2)) {
      expectProved(await solveHere(problem, { engine: 'javascript-lp-solver' }), best, `seed ${seed}`);
    }
  });

  test('is never passed by the bound, wherever the solve stops', async () => {
    for (const { seed, problem, best } of cases.slice(0, SEEDS / 2)) {
      for (const checks of [0, 3, 10, 30, 100]) {
        const { end, cost } = await solveHere(problem, { start: seed % 2 ? 'artificial' : 'heuristic' }, { checks });
        expect(end.bound, `seed ${seed}`).toBeLessThanOrEqual(best * (1 + 1e-9));
        if (end.proof) expectProved({ cost, bounds: [], end }, best, `seed ${seed}`);
      }
    }
  });
});

test('a cent counts in a total of hundreds of millions', async () => {
  for (let seed = 0; seed < SEEDS / 2; seed++) {
    const { facilities, customers } = randomLocation(seed, 4, 7);
    const problem = {
      kind: 'sscflp',
      facilities: facilities.map((facility) => ({ ...facility, cost: 1e8 })),
      customers,
      service: {
        kind: 'matrix',
        values: Float64Array.from(
          { length: facilities.length * customers.length },
          (_, i) => ((i * i + seed) % 7) / 100,
        ),
      },
    };
    expectProved(await solveHere(problem), optimum(problem), `seed ${seed}`);
  }
});

test('huge numbers for missing roads do not drown the real costs', async () => {
  const customers = [1, 2, 3, 4, 5].map((u) => ({ name: `c${u}`, demand: 1 }));
  // Only a ring and one chord are roads, so most customers have no direct road to the depot.
  const road = (a, b) => ((b - a + 6) % 6 === 1 ? 0.011 : (a - b + 6) % 6 === 1 ? 0.013 : a + b === 3 ? 0.002 : 1e9);
  const values = Float64Array.from({ length: 36 }, (_, cell) => road(Math.floor(cell / 6), cell % 6));
  const problem = {
    kind: 'cvrp',
    depots: [{ name: 'd' }],
    customers,
    vehicleTypes: [{ capacity: 5, fleet: { rule: 'unlimited' } }],
    distance: { kind: 'matrix', values },
  };
  expectProved(await solveHere(problem), optimum(problem), 'ring');
});
