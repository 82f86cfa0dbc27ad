// The parts of the routing heuristic, against sums made afresh and against enumeration.
import { describe, expect, test } from 'vitest';
import { checkPlan } from '../../src/model/plan-checker.js';
import { RouteAnnealing } from '../../src/solver/routing/heuristic/annealing.js';
import { LegExchanges } from '../../src/solver/routing/heuristic/plain/leg-exchanges.js';
import { nearTable } from '../../src/solver/routing/heuristic/plain/near-table.js';
import { PlainWalk } from '../../src/solver/routing/heuristic/plain/plain-walk.js';
import { Evolution } from '../../src/solver/routing/heuristic/population/evolution.js';
import { bestPartition } from '../../src/solver/routing/heuristic/population/partition.js';
import { RankedRoutes } from '../../src/solver/routing/heuristic/population/ranked-routes.js';
import { fleetOf } from '../../src/solver/routing/network/fleet-of.js';
import { Cooling, Improver } from '../../src/solver/search/improver.js';
import { Search } from '../../src/solver/search/search.js';
import { range, sumOver, total } from '../../src/solver/tools/arrays.js';
import { Random } from '../../src/solver/tools/random.js';
import { optimum } from './enumeration.js';
import { randomFleet } from './random-fleets.js';
import { randomHours } from './random-hours.js';
import { randomRouting } from './random-problems.js';
import { apart, idleHost, optionsWith, seeds } from './support.js';

/** Of every kind in turn, less those that must first be reduced or have nothing to search. */
const mixedCases = (count, fewest, most) =>
  seeds(count)
    .map((seed) => ({ seed, problem: [randomRouting, randomFleet, randomHours][seed % 3](seed, fewest, most) }))
    .filter(({ problem }) => !problem.fixedRoutes?.length)
    .map(({ seed, problem }) => ({ where: `seed ${seed}`, problem, fleet: fleetOf(problem) }))
    .filter(({ fleet }) => fleet.mayHavePlan && fleet.networks.length > 0 && fleet.costs.dearest < 1e8);

/** Every plan that is offered to it must pass the checker. */
function checkedSearch({ where, problem, fleet }) {
  const emit = (event) => event.type === 'plan' && expect(checkPlan(problem, event.plan).faults, where).toEqual([]);
  return new Search(optionsWith({}), { ...idleHost, emit }, fleet.costs);
}

describe('the walk for plain problems', () => {
  const walks = () =>
    seeds(60).flatMap((seed) => {
      const fleet = fleetOf(randomRouting(seed, 1, 30));
      if (!fleet.sole?.isPlain || !fleet.mayHavePlan || fleet.costs.dearest > 1e8) return [];
      const { sole: network, neededRoutes, mostRoutes, customerCount } = fleet;
      const counts = { least: fleet.types[0].least, most: mostRoutes };
      const leg = fleet.costs.dearest / 4;
      const walk = new PlainWalk(network, counts, leg, new Random(seed));
      const dealt = (route) => range(customerCount).filter((u) => u % neededRoutes === route);
      walk.plan.load(range(neededRoutes).map((route) => ({ variant: 0, customers: dealt(route) })));
      walk.prepare({ steps: 1, penalty: leg / network.lead.typicalUse, isStuck: false });
      return [{ where: `seed ${seed}`, network, counts, leg, walk, plan: walk.plan }];
    });

  function expectTrueSums({ where, network, plan }) {
    const routes = plan.toTours().map(({ customers }) => customers);
    const served = routes.flat().sort((u, v) => u - v);
    expect(served.join(), where).toBe(range(network.customerCount).join());
    expect(apart(plan.cost, total(routes.map((route) => network.routeCost(route)))), where).toBeLessThan(1e-9);
    const { lead } = network;
    expect(plan.excess, where).toBe(total(routes.map((route) => lead.excessOf(sumOver(route, lead.sizes)))));
  }

  test('keeps its sums, its count of routes and its allowance', () => {
    for (const { where, network, counts, leg, walk, plan } of walks()) {
      for (let step = 0; step < 300; step++) {
        const before = plan.penalisedCost;
        walk.step(leg, undefined);
        expect(plan.penalisedCost <= before + leg && plan.used >= counts.least, where).toBe(true);
      }
      expectTrueSums({ where, network, plan });
    }
  });

  test('makes only the exchanges of legs that it has priced, and can take them back', () => {
    let made = 0;
    for (const { where, network, leg, plan } of walks()) {
      const exchanges = new LegExchanges(plan, nearTable(network), network.symmetric, new Random(1));
      for (let step = 0; step < 150; step++) {
        const [before, tours] = [plan.penalisedCost, plan.toTours().map(({ customers }) => customers.join())];
        if (!exchanges.make(step % network.customerCount, leg / 8)) continue;
        made++;
        expect(plan.penalisedCost, where).toBeLessThan(before + leg / 8 + 1e-9 * before);
        if (step % 2 === 0) plan.accept();
        else {
          plan.reject();
          expect(new Set(plan.toTours().map(({ customers }) => customers.join())), where).toEqual(new Set(tours));
        }
      }
      expectTrueSums({ where, network, plan });
    }
    expect(made).toBeGreaterThan(500);
  });
});

test('set partitioning finds the optimum among all routes', () => {
  const longer = (route, count) => range(count).flatMap((u) => (route.includes(u) ? [] : [[...route, u]]));
  const from = (route, count) => longer(route, count).flatMap((next) => [next, ...from(next, count)]);
  const cases = mixedCases(150, 3, 6);
  expect(cases.length).toBeGreaterThan(60);
  for (const { where, problem, fleet } of cases) {
    const routes = new RankedRoutes(fleet, Infinity);
    const orders = from([], fleet.customerCount);
    const tours = fleet.networks.flatMap(({ variant }) => orders.map((customers) => ({ variant, customers })));
    routes.add({ tours: tours.filter((tour) => fleet.allows(tour)), cost: 0 });
    const best = optimum(problem);
    const search = checkedSearch({ where, problem, fleet });
    const costToBeat = 1 + (best < Infinity ? 2 * best : fleet.costs.ceiling);
    const plan = bestPartition({ fleet, search, tours: routes.best(), costToBeat, mostEffort: 1e8 });
    if (best === Infinity) expect(plan, where).toBeUndefined();
    else expect(Math.max(apart(search.cost, best), apart(plan.cost, best)), where).toBeLessThan(1e-5);
  }
});

test('a population keeps every rule, knows its costs, and improves on a short run', () => {
  let [bred, better] = [0, 0];
  for (const one of mixedCases(36, 20, 30)) {
    const { where, fleet } = one;
    const search = checkedSearch(one);
    const annealing = new RouteAnnealing(fleet, search);
    new Improver(annealing, search).runOnce(100);
    if (!search.plan) continue;
    const known = { tours: fleet.toursOf(search.plan), cost: search.cost };
    const best = new Evolution(annealing, known.tours, new Cooling(search, 6000, false)).run([known]);
    const alone = checkedSearch(one);
    fleet.offer(alone, best.tours);
    expect(apart(alone.cost, best.cost), where).toBeLessThan(1e-6);
    expect(apart(search.cost, best.cost), where).toBeLessThan(1e-6);
    bred++;
    better += Number(search.cost < known.cost);
  }
  expect(bred).toBeGreaterThan(10);
  expect(better).toBeGreaterThan(bred / 2);
});

describe('the turns of a heuristic', () => {
  const costs = { steps: 1, ceiling: 1e9, cheapest: 1, dearest: 1 };

  /** The share of the work that it gets beside a long proof, if its run of that number ends at such a cost. */
  function shareOf(costOfRun) {
    const search = new Search(optionsWith({ threads: 1 }), { ...idleHost, secondsLeft: () => Infinity }, costs);
    let [runs, steps] = [0, 0];
    const run = (cooling) => {
      steps += cooling.steps;
      const cost = costOfRun(runs++);
      if (cost < Infinity) search.offer(cost, () => ({ kind: 'cvrp', routes: [] }));
    };
    const improver = new Improver({ shortRun: 10, workPerStep: 1, run }, search);
    for (let turn = 0; turn < 1000; turn++) {
      search.work += 1000;
      improver.takeTurn(0.5);
    }
    return steps / search.work;
  }

  test('grow rare once it stops gaining, but not while it gains or has no plan', () => {
    expect(shareOf(() => 100)).toBeLessThan(0.2);
    expect(shareOf((run) => 100 - run)).toBeGreaterThan(0.3);
    expect(shareOf(() => Infinity)).toBeGreaterThan(0.3);
  });

  test.each([false, true])('may be cut into parts that add up to the whole, by the clock: %s', (byClock) => {
    let looks = 0;
    const host = { ...idleHost, stopRequested: () => ++looks < 0, secondsLeft: () => 1000 - looks };
    const whole = new Cooling(new Search(optionsWith({}), host, costs), 64_000, byClock);
    const ends = [0.25, 0.5, 0.5].map((share) => {
      for (const part = whole.part(share); part.next() > 0;);
      return whole.progress;
    });
    [0.25, 0.75, 1].forEach((end, index) => expect(ends[index]).toBeCloseTo(end, 1));
  });
});
