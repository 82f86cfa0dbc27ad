import { describe, expect, test } from 'vitest';
import type { LocationProblem, RoutingProblem } from '../../src/model/problem.js';
import { loadEngines } from '../../src/run/engines.js';
import { Improver } from '../../src/solver/search/improver.js';
import { LocationInstance } from '../../src/solver/location/instance.js';
import { LocationTree } from '../../src/solver/location/location-tree.js';
import { OpeningSearch } from '../../src/solver/location/opening-search.js';
import { EdgeSearch } from '../../src/solver/routing/edges/edge-search.js';
import { ForestBound } from '../../src/solver/routing/ascent/forest-bound.js';
import { RouteAnnealing } from '../../src/solver/routing/heuristic/annealing.js';
import { fleetOf } from '../../src/solver/routing/network/fleet-of.js';
import type { Fleet } from '../../src/solver/routing/network/fleet.js';
import { WalkBound } from '../../src/solver/routing/ascent/walk-bound.js';
import { Interruption, Search, type CostRange } from '../../src/solver/search/search.js';
import { searchUnderGuesses } from '../../src/solver/tree/guesses.js';
import { awkwardProblem } from './awkward-numbers.js';
import { optimum } from './enumeration.js';
import { idleHost, optionsWith, seeds, solveHere } from './support.js';

/** The solver and the enumeration add the same costs in different orders. */
const ROUNDING = 1e-14;
const tie = (cost: number): number => cost * (cost < 1e8 ? 1e-9 : 1e-11);
const nothing = (): void => {};

const casesOf = <P>(kind: 'cvrp' | 'sscflp') =>
  seeds(300).map((seed) => {
    const { problem, twin } = awkwardProblem(kind, seed);
    return { where: `seed ${seed}`, problem: problem as P, best: optimum(twin) };
  });
const routing = casesOf<RoutingProblem>('cvrp');
const location = casesOf<LocationProblem>('sscflp');

describe.each([
  ['routing', routing],
  ['location', location],
])('%s with huge costs and fractions', (_, cases) => {
  test('has optima that are 0, small, huge and absent', () => {
    const kinds = cases.map(({ best }) => (best === 0 ? 0 : best < 1e7 ? 1 : best < Infinity ? 2 : 3));
    expect(new Set(kinds).size).toBe(4);
  });

  const METHODS = [
    {},
    { start: 'artificial' },
    { stabilization: 'smooth', gap: 1e-12 },
    { detours: 'pruned', pricing: 'best' },
    { engine: 'javascript-lp-solver' },
  ];
  test.each(METHODS)('is proved at the optimum of enumeration with %j', async (flags) => {
    for (const { where, problem, best } of cases.filter((_, seed) => METHODS[seed % METHODS.length] === flags)) {
      const { cost, claimed, lpBound, end } = await solveHere(problem, flags);
      expect(Math.max(claimed, lpBound), where).toBeLessThanOrEqual(best * (1 + ROUNDING));
      // Where the best plan itself pays huge costs of all sizes, the gap may stay open by a hair.
      if (!end.proof && best > 1e7) expect(cost - end.bound, where).toBeLessThan(1e-8 * best);
      else expect(end.proof, where).toBe(best < Infinity ? 'optimal' : 'infeasible');
      if (end.proof === 'optimal') expect(Math.abs(cost - best), where).toBeLessThanOrEqual(tie(best));
    }
  });

  test.each([{ goal: 'bound' }, { goal: 'bound', start: 'artificial' }, { protocol: 'paper' }])(
    'has an LP bound, at most the optimum, with %j',
    async (flags) => {
      for (const { where, problem, best } of cases.slice(0, cases.length / 3)) {
        const { claimed, lpBound } = await solveHere(problem, flags);
        expect(Math.max(claimed, lpBound), where).toBeLessThanOrEqual(best * (1 + ROUNDING));
        if (best < 1e7) expect(lpBound, where).not.toBeNull();
      }
    },
  );
});

/** One stage on the costs as they were written, with no other stage to lower the huge ones or to hide its faults. */
function runAlone(costs: CostRange, stage: (search: Search) => void, ceiling = Infinity): Search {
  let checks = 20_000;
  const search = new Search(optionsWith({}), { ...idleHost, stopRequested: () => checks-- <= 0 }, costs);
  if (ceiling < Infinity) search.offer(ceiling, () => ({ kind: 'cvrp', routes: [] }));
  try {
    stage(search);
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
  }
  return search;
}

describe('a stage that only larger problems run, forced on tiny ones:', async () => {
  const { chosen: engine } = await loadEngines(optionsWith({}));
  const feasible = routing.filter(({ best }) => best < Infinity);
  const placeable = location.filter(({ best }) => best < Infinity);
  const BOUNDS: Record<string, (fleet: Fleet, search: Search) => void> = {
    'the cheapest arcs': (fleet, search) => search.raiseBound(fleet.cheapestArcsBound),
    'the forest bound': (fleet, search) => new ForestBound(fleet.guide, fleet, search, nothing).improve(60),
    'the walk bound': (fleet, search) => WalkBound.create(fleet, search)?.improve(60, nothing),
    'branch and cut': (fleet, search) => new EdgeSearch({ fleet, search, engine, improvePlan: nothing }).lead(0),
  };

  test.each(Object.keys(BOUNDS))('%s never passes the optimum, and often comes near', (name) => {
    const near = feasible.filter(({ where, problem, best }) => {
      const fleet = fleetOf(problem);
      const search = runAlone(fleet.costs, (search) => BOUNDS[name](fleet, search), Math.ceil(1.5 * best + 1));
      expect(search.bounds.rawBound, where).toBeLessThanOrEqual(best * (1 + ROUNDING));
      if (search.isClosed) expect(search.cost, where).toBeLessThanOrEqual(best + tie(best));
      return search.bounds.rawBound > best / 2;
    });
    expect(near.length).toBeGreaterThan(feasible.length / 4);
  });

  test('the location tree with no master nearly always ends, and then at the optimum', () => {
    const proved = placeable.filter(({ where, problem, best }) => {
      const instance = new LocationInstance(problem);
      const search = runAlone(instance.costs, (search) => {
        const tree = new LocationTree(instance, search, nothing);
        searchUnderGuesses(tree.root(instance.fairPrices), tree, search);
      });
      expect(search.bounds.rawBound, where).toBeLessThanOrEqual(best * (1 + ROUNDING));
      if (search.isClosed) expect(Math.abs(search.cost - best), where).toBeLessThanOrEqual(tie(best));
      return search.isClosed;
    });
    expect(proved.length).toBeGreaterThan(0.95 * placeable.length);
  });

  test.each([
    ['routing', feasible, fleetOf, RouteAnnealing],
    ['location', placeable, (problem) => new LocationInstance(problem), OpeningSearch],
  ])('the heuristic for %s nearly always finds the optimum, and nothing cheaper', (_, cases, prepare, Heuristic) => {
    const found = cases.filter(({ where, problem, best }) => {
      const instance = prepare(problem);
      const { cost } = runAlone(instance.costs, (search) =>
        new Improver(new Heuristic(instance, search), search).runOnce(2000),
      );
      expect(cost, where).toBeGreaterThanOrEqual(best * (1 - ROUNDING));
      return cost <= 1.01 * best;
    });
    expect(found.length).toBeGreaterThan(0.9 * cases.length);
  });
});

test.each([
  [true, 1],
  [true, 2],
  [false, 1e-300],
  [false, 0.5],
])('guesses rise from a bound of 0 (whole costs: %s, optimum: %d), with a checkpoint for each', (whole, best) => {
  let searches = 0;
  const solver = {
    mostOpenNodes: 10,
    explore: (node: { bound: number }) => (node.bound === 0 ? [{ bound: best }] : []),
    excludes: () => undefined,
    copy(node: { bound: number }) {
      if (++searches > 100) throw new Error('The guesses make no progress');
      return { ...node };
    },
  };
  const costs = { whole, ceiling: best, cheapest: best, dearest: best };
  expect(runAlone(costs, (search) => searchUnderGuesses({ bound: 0 }, solver, search), best).isClosed).toBe(true);

  const stopped = new Search(optionsWith({}), { ...idleHost, stopRequested: () => true }, costs);
  expect(() => searchUnderGuesses({ bound: 0 }, solver, stopped)).toThrow(Interruption);
});
