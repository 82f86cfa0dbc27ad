import { describe, expect, test, vi } from 'vitest';
import { forGoal } from '../../src/model/goal.js';
import { checkPlan } from '../../src/model/plan-checker.js';
import { findAnyPlan } from '../../src/solver/location/any-plan.js';
import { CountedCover } from '../../src/solver/location/counted-cover.js';
import { LocationTree } from '../../src/solver/location/location-tree.js';
import { OpeningSearch } from '../../src/solver/location/opening-search.js';
import { Restrictions } from '../../src/solver/location/restrictions.js';
import { Improver } from '../../src/solver/search/improver.js';
import { searchUnderGuesses } from '../../src/solver/tree/guesses.js';
import { ROOT_FLAGS } from './methods.js';
import { dice } from './random-problems.js';
import { runAlone } from './site-parts.js';
import { bestSiteCost, bestSitePlan, randomMedians, randomSiteRules, siteCoverLp } from './site-rules.js';
import { apart, seeds, solveHere } from './support.js';

const MIXES = [...ROOT_FLAGS, ...ROOT_FLAGS.slice(0, 5).map((flags) => ({ ...flags, pricing: 'ilp', wentges: 'off' }))];
const ROUNDING = 1 + 1e-11;

function casesOf(count, options) {
  return seeds(count).map((seed) => {
    const problem = randomSiteRules(seed, [1, 7], options);
    return { seed, where: `seed ${seed}`, problem, best: bestSiteCost(problem) };
  });
}

describe('tiny location problems under a mix of rules', () => {
  const cases = casesOf(400);
  const plain = casesOf(150, { isPlain: true });

  test('have every rule bind, and optima that are 0, small, huge and absent', () => {
    const sizes = cases.map(({ best }) => (best === 0 ? 0 : best < 1e7 ? 1 : best < Infinity ? 2 : 3));
    expect(new Set(sizes).size).toBe(4);
    const without = (part) => (problem) => ({
      ...problem,
      [part]: undefined,
      facilities: problem.facilities.map((facility) => ({ ...facility, [part]: undefined })),
    });
    for (const part of ['facilityCount', 'leaveOut', 'alreadyOpen', 'reach']) {
      const changed = cases.slice(0, 150).filter(({ problem, best }) => bestSiteCost(without(part)(problem)) !== best);
      expect(changed.length, part).toBeGreaterThan(5);
    }
  });

  test('are solved or refuted under every stabilisation, pricing, start and engine', async () => {
    for (const { seed, where, problem, best } of cases) {
      for (const flags of [{}, { ...MIXES[seed % MIXES.length], goal: 'optimal' }]) {
        const { cost, claimed, end } = await solveHere(problem, flags);
        expect(claimed, where).toBeLessThanOrEqual(best * ROUNDING);
        // A plan that pays huge costs of unrelated sizes may keep a hair of a gap.
        if (best < 1e11 || best === Infinity) expect(end.proof, where).toBe(best < Infinity ? 'optimal' : 'infeasible');
        if (best < Infinity) expect(apart(cost ?? NaN, best), where).toBeLessThan(1e-9);
      }
    }
  });

  test('have the LP bound of all columns', async () => {
    for (const { seed, where, problem, best } of plain) {
      const lp = siteCoverLp(problem);
      for (const flags of MIXES.filter((_, index) => index % 6 === seed % 6)) {
        const { lpBound, claimed, end } = await solveHere(problem, { goal: 'bound', ...flags });
        const how = `${where} ${JSON.stringify(flags)}`;
        if (lp === Infinity) expect(end.proof, how).toBe('infeasible');
        if (end.proof === 'infeasible') expect(best, how).toBe(Infinity);
        else expect(apart(lpBound ?? NaN, lp), how).toBeLessThan(1e-6);
        expect(claimed, how).toBeLessThanOrEqual(best * ROUNDING);
      }
    }
  });

  test('are solved or refuted by the tree alone', () => {
    for (const { where, problem, best } of plain) {
      const search = runAlone(problem, (instance, search) => {
        const tree = new LocationTree(instance, search, () => {});
        searchUnderGuesses(tree.root(instance.fairPrices), tree, search);
      });
      expect(search.isClosed, where).toBe(true);
      expect(search.cost === best || apart(search.cost, best) < 1e-9, where).toBe(true);
    }
  });

  test('are given a plan or refuted by counting who is left out', () => {
    for (const { where, problem, best } of cases) {
      const search = runAlone(problem, (instance, search) => findAnyPlan(problem, instance, search, () => {}));
      expect([search.plan !== undefined, search.isClosed || best < Infinity], where).toEqual([best < Infinity, true]);
    }
  });

  test('nearly always get their optimum from the heuristic alone', () => {
    const missed = plain.filter(({ problem, best }) => {
      const improve = (instance, search) => new Improver(new OpeningSearch(instance, search), search).runOnce(5000);
      return runAlone(problem, improve).cost > 1.01 * best;
    });
    expect(missed.length).toBeLessThan(0.05 * plain.length);
  });
});

test('on larger problems no bound, fixing or branch loses the plan that HiGHS finds best', async () => {
  let [nodes, refuted] = [0, 0];
  for (const seed of seeds(16)) {
    const where = `seed ${seed}`;
    const problem = randomSiteRules(seed, [16, 26], { isPlain: true, isUntied: true });
    const plan = bestSitePlan(problem);
    const { cost, end } = await solveHere(problem);
    expect(end.proof, where).toBe(plan ? 'optimal' : 'infeasible');
    if (!plan) refuted++;
    if (!plan) continue;
    const best = checkPlan(problem, plan).cost;
    expect(apart(cost, best), where).toBeLessThan(1e-8);
    const watched = await solveHere(problem, { start: 'artificial' }, { witness: { plan, cost: best } });
    nodes += watched.end.counters.nodes;
  }
  expect([nodes > 30, refuted > 0]).toEqual([true, true]);
});

describe('medians with tight capacities', () => {
  const cases = seeds(5).map((seed) => ({ where: `seed ${seed}`, problem: randomMedians(seed) }));

  test('keep their best plan through every branch on a region', async () => {
    const branches = vi.spyOn(Restrictions.prototype, 'addRegion');
    for (const { where, problem } of cases) {
      const plan = bestSitePlan(problem);
      if (!plan) continue;
      const witness = { plan, cost: checkPlan(problem, plan).cost };
      const { cost, end } = await solveHere(problem);
      expect([end.proof, apart(cost, witness.cost) < 1e-8], where).toEqual(['optimal', true]);
      await solveHere(problem, { start: 'artificial' }, { witness });
    }
    expect(branches.mock.calls.length).toBeGreaterThan(10);
    branches.mockRestore();
  });

  test('leave out the fewest that HiGHS can, once their reach is short', async () => {
    for (const { where, problem: given } of cases) {
      const facilities = given.facilities.map((facility) => ({ ...facility, reach: 22 }));
      const problem = forGoal({ ...given, facilities }, 'most');
      const best = checkPlan(problem, bestSitePlan({ ...problem, leaveOut: { ...problem.leaveOut, cost: 1000 } }));
      const { plan, cost, end } = await solveHere(problem, { goal: 'most' });
      expect([end.proof, checkPlan(problem, plan).leftOut.length], where).toEqual(['optimal', best.leftOut.length]);
      expect(apart(cost, best.cost), where).toBeLessThan(1e-8);
    }
  });
});

test('identical sites with fractional costs are proved in few nodes, though very many plans tie', async () => {
  for (const seed of [77, 189, 313, 485]) {
    const { end } = await solveHere(randomSiteRules(seed, [12, 30]));
    expect([end.proof, end.counters.nodes < 2000], `seed ${seed}`).toEqual(['optimal', true]);
  }
});

test('the cheapest cover under a count is that of enumeration', () => {
  for (const seed of seeds(300)) {
    const { between, pick } = dice(seed);
    const count = between(1, 10);
    const values = Float64Array.from({ length: count }, () => between(pick(-20, 0), 40));
    const capacities = values.map((value) => Math.max(0, pick(value + between(0, 9), between(0, 30))));
    const most = between(0, count);
    const [least, need] = [pick(0, most), between(0, 25 * most)];
    const sum = (items, numbers) => items.reduce((total, f) => total + numbers[f], 0);
    const costOf = (items) =>
      items.length >= least && items.length <= most && sum(items, capacities) >= need ? sum(items, values) : Infinity;
    let best = Infinity;
    for (let set = 0; set < 1 << count; set++)
      best = Math.min(best, costOf([...values.keys()].filter((f) => set & (1 << f))));

    const cover = new CountedCover(values, capacities);
    cover.items.set([...values.keys()]);
    cover.begin(count, least, most, need);
    const bound = cover.solve();
    expect(bound, `seed ${seed}`).toBeCloseTo(best, 8);
    if (best < Infinity) expect(costOf([...cover.chosen.subarray(0, cover.chosenCount)]), `seed ${seed}`).toBe(best);
  }
});
