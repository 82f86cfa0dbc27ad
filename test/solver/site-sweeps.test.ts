import { describe, expect, test, vi } from 'vitest';
import { checkPlan } from '../../src/model/plan-checker.js';
import { Fixing } from '../../src/solver/location/fixing.js';
import { LocationTree } from '../../src/solver/location/location-tree.js';
import { OpeningSearch } from '../../src/solver/location/opening-search.js';
import { PartSearch } from '../../src/solver/location/part-search.js';
import { Ration } from '../../src/solver/location/ration.js';
import { Relaxation } from '../../src/solver/location/relaxation.js';
import { FREE, Restrictions } from '../../src/solver/location/restrictions.js';
import { NodeSweeps } from '../../src/solver/location/sweep/node-sweeps.js';
import { Sweep } from '../../src/solver/location/sweep/sweep.js';
import { Improver } from '../../src/solver/search/improver.js';
import { branchAndBound } from '../../src/solver/tree/branch-and-bound.js';
import { dice } from './random-problems.js';
import { runAlone } from './site-parts.js';
import { bestSiteCost, randomAddresses, randomSiteRules, randomTwins } from './site-rules.js';
import { apart, seeds, solveHere } from './support.js';

const isSame = (cost, best) => cost === best || apart(cost, best) < 1e-9;

function searchTree(instance, search) {
  const tree = new LocationTree(instance, search, () => {});
  branchAndBound([tree.root(instance.fairPrices)], tree, search);
}

/** Returns the nodes searched. A witness keeps every tie alive, so the search is cut short. */
function watch(problem, witness) {
  let checks = 2000;
  return runAlone(problem, searchTree, { witness, stopRequested: () => checks-- < 0 }).counters.nodes;
}

describe('a sweep at any prices, with every facility open', () => {
  const cases = seeds(300).map((seed) => {
    const given = seed % 2 ? randomTwins(seed, [3, 7]) : randomSiteRules(seed, [2, 7], { isPlain: true });
    const facilities = given.facilities.slice(0, 4).map((facility) => ({ ...facility, alreadyOpen: true }));
    const problem = { ...given, facilities, facilityCount: undefined };
    return { seed, problem, best: bestSiteCost(problem) };
  });

  function sweep({ seed, problem }, width) {
    const { random } = dice(seed);
    let bound;
    const { cost } = runAlone(problem, (instance, search) => {
      const relaxation = new Relaxation(instance, search);
      const prices = instance.fairPrices.map((price) => (price + 1) * 3 * random.next());
      if (!relaxation.takeOn(Restrictions.none(instance))) return;
      const sweep = new Sweep(instance, relaxation, new Fixing(instance, relaxation, search), search);
      bound = sweep.run(prices, { first: width, later: width });
    });
    return { cost, bound: Math.min(cost, bound ?? cost) };
  }

  test('finds and proves the optimum of enumeration if it is wide enough', () => {
    for (const one of cases) {
      const { cost, bound } = sweep(one, 1e6);
      expect([isSame(cost, one.best), isSame(bound, one.best)], `seed ${one.seed}`).toEqual([true, true]);
    }
  });

  test('still gives a bound if it is too narrow to find it', () => {
    const results = cases.map((one) => ({ ...one, ...sweep(one, 1 + (one.seed % 3)) }));
    for (const { seed, bound, best } of results) expect(bound, `seed ${seed}`).toBeLessThanOrEqual(best * (1 + 1e-12));
    expect(results.filter(({ cost, best }) => !isSame(cost, best)).length).toBeGreaterThan(20);
  });
});

describe.each([
  ['with sweeps', true],
  ['by branching alone', false],
])('twin facilities and customers, %s', (_, hasSweeps) => {
  const cases = seeds(60).map((seed) => ({ where: `seed ${seed}`, problem: randomTwins(seed, [5, 8]) }));

  test('have the optimum of enumeration, and no step loses every mirror image of it', ({ onTestFinished }) => {
    const spy = hasSweeps ? undefined : vi.spyOn(NodeSweeps.prototype, 'isDue').mockReturnValue(false);
    onTestFinished(() => spy?.mockRestore());
    let nodes = 0;
    for (const { where, problem } of cases) {
      const { plan, cost, isClosed } = runAlone(problem, searchTree);
      expect([isClosed, isSame(cost, bestSiteCost(problem))], where).toEqual([true, true]);
      if (plan) nodes += watch(problem, { plan, cost });
    }
    expect(nodes).toBeGreaterThan(500);
  });
});

test('no branch on how many of an address a site serves loses the best plan', ({ onTestFinished }) => {
  const problems = seeds(10).map(randomAddresses);
  // With so few customers, sweeps close these with no such branch.
  const witnesses = problems.map((problem) => runAlone(problem, searchTree));
  const branches = vi.spyOn(Restrictions.prototype, 'addRegion');
  const sweeps = vi.spyOn(NodeSweeps.prototype, 'isDue');
  onTestFinished(() => [branches, sweeps].forEach((spy) => spy.mockRestore()));
  // Now they start only below one, where they must heed its multiplier.
  sweeps.mockImplementation(({ regions, status }) => regions.length > 1 && !status.includes(FREE));
  problems.forEach((problem, seed) => {
    const { plan, cost } = witnesses[seed];
    expect(isSame(runAlone(problem, searchTree).cost, cost), `seed ${seed}`).toBe(true);
    if (plan) watch(problem, { plan, cost });
  });
  expect(branches.mock.calls.filter(([{ address }]) => address !== undefined).length).toBeGreaterThan(20);
});

test('forty customers of twin facilities are proved in few nodes', async () => {
  for (const seed of seeds(6)) {
    const { end } = await solveHere(randomTwins(seed, [36, 44]));
    expect([end.proof !== null, end.counters.nodes < 300], `seed ${seed}`).toEqual([true, true]);
  }
});

test('solving parts anew keeps every rule, and mostly takes a first plan to the optimum', async () => {
  let [dearer, mended] = [0, 0];
  for (const seed of seeds(40)) {
    const problem = randomSiteRules(seed, [20, 30], { isPlain: true, isUntied: true });
    let first;
    const { cost, plan } = runAlone(problem, (instance, search) => {
      new Improver(new OpeningSearch(instance, search), search).runOnce(1);
      first = search.cost;
      search.work += 1e7;
      new PartSearch(instance, search, new Ration(search, 0.3)).takeTurn();
    });
    if (!plan || plan.assignments.length < 3 || checkPlan(problem, plan).leftOut.length > 0) continue;
    const best = (await solveHere(problem)).cost;
    dearer += Number(!isSame(first, best));
    mended += Number(!isSame(first, best) && isSame(cost, best));
  }
  expect(mended).toBeGreaterThan(Math.max(3, dearer / 2));
});
