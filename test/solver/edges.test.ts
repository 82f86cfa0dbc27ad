import { expect, test } from 'vitest';
import { generateRouting } from '../../src/model/generate.js';
import { checkPlan } from '../../src/model/plan-checker.js';
import { loadEngines } from '../../src/run/engines.js';
import { withDenseSimplex } from '../../src/solver/lp/dense/dense-engine.js';
import { EdgeSearch } from '../../src/solver/routing/edges/edge-search.js';
import { fleetOf } from '../../src/solver/routing/network/fleet-of.js';
import { Interruption, Search } from '../../src/solver/search/search.js';
import { optimum } from './enumeration.js';
import { randomFleet } from './random-fleets.js';
import { randomHours } from './random-hours.js';
import { randomAddresses, randomPallets, randomRouting, randomStops } from './random-problems.js';
import { apart, idleHost, optionsWith, seeds, solveHere } from './support.js';

const mixed = (...sizes) => ({ ...randomFleet(...sizes), fixedRoutes: undefined });
const KINDS = [randomRouting, randomStops, randomAddresses, randomPallets, randomHours, mixed, mixed];

const problems = (count, fewest, most) =>
  seeds(count)
    .map((seed) => ({ seed, problem: KINDS[seed % KINDS.length](seed, fewest, most) }))
    .filter(({ problem }) => fleetOf(problem).mayHavePlan && fleetOf(problem).networks.length > 0);

/** The edge tree alone, told only that some plan costs `ceiling`. */
async function searchEdges(problem, ceiling, { engine = 'highs', witness = undefined } = {}) {
  const options = optionsWith({ engine });
  const emit = (event) => event.plan?.routes.length > 0 && expect(checkPlan(problem, event.plan).faults).toEqual([]);
  // A witness keeps every tie in the tree, and on a small grid there are thousands.
  let checks = witness ? 3000 : Infinity;
  const host = { ...idleHost, emit, witness, stopRequested: () => checks-- <= 0 };
  const fleet = fleetOf(problem);
  const search = new Search(options, host, fleet.costs);
  search.offer(ceiling, () => ({ kind: 'cvrp', routes: [] }));
  const { chosen } = await loadEngines(options);
  try {
    const lp = engine === 'highs' ? withDenseSimplex(chosen) : chosen;
    new EdgeSearch({ fleet, search, engine: lp, improvePlan() {} }).lead(0);
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
  }
  return search;
}

test.each([
  ['highs', 400],
  ['javascript-lp-solver', 60],
])('branch and cut on %s proves the optimum that enumeration finds', async (engine, count) => {
  const open = [];
  for (const { seed, problem } of problems(count, 2, 7)) {
    const best = optimum(problem);
    if (best === Infinity) continue;
    const search = await searchEdges(problem, Math.ceil(1.5 * best + 1), { engine });
    expect(search.bound, `seed ${seed}`).toBeLessThanOrEqual(best * (1 + 1e-9));
    // Beside huge costs the LP is too coarse for some proofs, which are then left to column generation.
    if (search.costs.dearest >= 1e9) continue;
    if (search.isClosed) expect(apart(search.cost, best), `seed ${seed}`).toBeLessThan(1e-9);
    else open.push(seed);
  }
  // The second engine gives up on an LP now and then.
  expect(open.length, `seeds ${open}`).toBeLessThanOrEqual(engine === 'highs' ? 0 : seeds(2).length);
});

test('no cut, fixing or branch on edges or arcs loses the plan that column generation proves best', async () => {
  let branched = 0;
  for (const { seed, problem } of problems(28, 10, 13)) {
    const { plan, cost } = await solveHere(problem);
    if (!plan) continue;
    const search = await searchEdges(problem, Math.ceil(1.1 * cost + 1), { witness: { plan, cost } });
    expect(search.bound, `seed ${seed}`).toBeLessThanOrEqual(cost * (1 + 1e-9));
    if (search.counters.nodes > 1) branched++;
  }
  expect(branched).toBeGreaterThan(0);
});

test('a few long routes are proved with no call of the pricer, at the cost that column generation proves', async () => {
  for (const seed of seeds(3)) {
    const recipe = { customers: 22, seed, demand: [1, 1], capacity: 12, vehicles: { rule: 'unlimited' } };
    const problem = generateRouting(recipe);
    const { cost, end } = await solveHere(problem);
    expect([end.proof, end.counters.iterations]).toEqual(['optimal', 0]);
    expect(cost).toBe((await solveHere(problem, { start: 'artificial' })).cost);
  }
});
