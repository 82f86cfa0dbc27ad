import { expect, test } from 'vitest';
import { reducedCost } from '../../src/solver/generation/duals.js';
import { threadKernel } from '../../src/solver/kernel/kernel.js';
import { InflowRow } from '../../src/solver/routing/cuts/inflow-row.js';
import { RankOneCut } from '../../src/solver/routing/cuts/rank-one-cut.js';
import { listOf, routeOf } from '../../src/solver/routing/network/route-list.js';
import { keepsToArcs } from '../../src/solver/routing/pricing/arcs.js';
import { costsOneByOne, listedCosts } from '../../src/solver/routing/pricing/listed-costs.js';
import { kernelFor, LoadFinder } from '../../src/solver/routing/pricing/load/load-finder.js';
import { isElementary, Memory } from '../../src/solver/routing/pricing/memory.js';
import { RouteFinder } from '../../src/solver/routing/pricing/route-finder.js';
import { Search } from '../../src/solver/search/search.js';
import { range } from '../../src/solver/tools/arrays.js';
import { withType } from '../one-type.js';
import { dice, randomRouting } from './random-problems.js';
import { idleHost, optionsWith, partsOf, seeds } from './support.js';

const HALVES = [
  [[1], 2],
  [[1, 1, 1], 2],
  [[1, 1, 1, 1, 1], 2],
];
const PATTERNS = [...HALVES, [[2, 1, 1, 1], 3], [[3, 3, 2, 2, 1], 4], [[3, 2, 2, 1, 1], 5]];

/** Duals with cuts of every pattern and kind of memory. Some have more than one vector of bits. */
function pricingCase(seed, fewest, most, patterns = PATTERNS) {
  const { random, between, pick } = dice(seed);
  const problem = withType(randomRouting(seed, fewest, most), { fleet: { rule: 'unlimited' } });
  const { fleet, network, routes } = partsOf(problem);
  const { size, customerCount, paths } = network;
  const someOf = (count) => {
    const all = range(customerCount);
    random.shuffle(all);
    return all.slice(0, count);
  };
  const isTied = seed % 4 === 0;
  const worth = pick(0.4, 0.8) * Math.min(1, 12 / customerCount);
  const customers = paths.trips.map(
    (trip) => Math.min(trip, 8 * routes.typicalCost) * worth * (isTied ? 0.5 : random.next()),
  );
  const duals = { customers, groups: Float64Array.of(routes.typicalCost * (random.next() - 0.5)), rows: new Map() };
  const cuts = pick(0, 3, 40, 150);
  for (let cut = 0; cut < cuts; cut++) {
    const [shares, denominator] = pick(...patterns);
    const [members, memory] = [someOf(shares.length), someOf(between(0, customerCount))];
    const pairs = [...members, ...memory].flatMap((u, _, all) =>
      all.map((v) => [u, v]).filter(() => random.next() < 0.3),
    );
    const edges =
      cut % 2 && customerCount < 20 ? new Set(pairs.flatMap(([u, v]) => [u * size + v, v * size + u])) : undefined;
    duals.rows.set(
      new RankOneCut(members, shares, denominator, memory, size, edges),
      (-3 * routes.typicalCost * random.next()) / cuts,
    );
    if (cut < 3) duals.rows.set(new InflowRow(someOf(3), size, 1, 1), routes.typicalCost * (random.next() - 0.5));
  }
  const search = new Search(optionsWith({}), idleHost, fleet.costs);
  const memory = new Memory(network, pick(1, 3, 20));
  const costOf = (route) => reducedCost(routes.column([...route]), duals);
  const near = (a, b) => Math.abs(a - b) <= 1e-9 * (Math.abs(b) + routes.typicalCost);
  const finder = new LoadFinder(routes, search, threadKernel());
  return { network, duals, search, memory, costOf, near, finder, random };
}

/** Every route that the memory allows, unless there are too many. */
function allRoutes(network, memory) {
  const routes = [[]];
  for (const route of routes) {
    if (routes.length > 8000) return undefined;
    for (const u of range(network.customerCount))
      if (network.excessOf([...route, u]) === 0 && memory.allows([...route, u])) routes.push([...route, u]);
  }
  return routes.slice(1);
}

test('the kernel finds the best of all ng-routes, and prices each that it gives rightly', () => {
  let tried = 0;
  for (const seed of seeds(120)) {
    const { network, duals, memory, costOf, near, finder } = pricingCase(seed, 5, 8);
    const routes = kernelFor(network) && allRoutes(network, memory);
    if (!routes) continue;
    tried++;
    const found = finder.bestRoutes({ duals, memory, threshold: Infinity }, 30);
    expect(near(found[0].reducedCost, Math.min(...routes.map(costOf))), `seed ${seed}`).toBe(true);
    for (const route of [
      ...found,
      ...finder.bestRoutes({ duals, memory, threshold: Infinity, beam: 2, degree: 3 }, 30),
    ]) {
      expect(near(route.reducedCost, costOf(route.customers)), `seed ${seed}`).toBe(true);
      expect(memory.allows(route.customers) && network.excessOf(route.customers) === 0).toBe(true);
    }
  }
  expect(tried).toBeGreaterThan(60);
});

test('narrowing keeps just the arcs of the routes below the threshold, and lists each cheapest order among them', () => {
  let listed = 0;
  for (const seed of seeds(120)) {
    const { network, duals, memory, costOf, near, finder, random } = pricingCase(seed, 5, 8);
    const routes = kernelFor(network) && allRoutes(network, memory);
    if (!routes) continue;
    const costs = routes.map(costOf);
    const threshold =
      costs.toSorted((a, b) => a - b)[random.below(costs.length >> 1)] + 1e-7 * Math.abs(costs[0]) + 1e-9;
    if (costs.some((cost) => near(cost, threshold))) continue;
    const below = routes.filter((_, index) => costs[index] < threshold);
    const { arcs, list } = finder.narrow({ duals, memory, threshold }, () => ({ mostPaths: 1e6, mostRoutes: 1e6 }));
    expect(
      below.every((route) => keepsToArcs(network, { arcs }, route)),
      `seed ${seed}`,
    ).toBe(true);
    const used = below.flatMap((route) =>
      [...route, network.sink].map((to, at) => (route[at - 1] ?? network.source) * network.size + to),
    );
    expect(
      arcs.reduce((a, b) => a + b),
      `seed ${seed}`,
    ).toBe(new Set(used).size);

    const setOf = (route) => route.toSorted().join();
    const given = new Map(
      range(list.starts.length - 1)
        .map((index) => routeOf(list, index))
        .map((route) => [setOf(route), route]),
    );
    expect(given.size).toBe(list.starts.length - 1);
    expect([...given.values()].every((route) => isElementary(route) && costOf(route) < threshold)).toBe(true);
    const orders = new Map();
    for (const route of routes.filter(isElementary))
      orders.set(setOf(route), [...(orders.get(setOf(route)) ?? []), route]);
    for (const [set, twins] of orders) {
      const least = Math.min(...twins.map((route) => network.routeCost(route)));
      if (twins.some((route) => near(network.routeCost(route), least) && costOf(route) >= threshold)) continue;
      listed++;
      expect(given.has(set) && near(network.routeCost(given.get(set)), least), `seed ${seed}, set ${set}`).toBe(true);
    }
  }
  expect(listed).toBeGreaterThan(500);
});

test('with too many customers to enumerate, the kernel agrees with the labelling for any rule', () => {
  for (const seed of seeds(24)) {
    const { network, duals, search, near, finder } = pricingCase(seed, ...(seed % 3 ? [25, 45] : [130, 150]), HALVES);
    if (network.axis.weightless.length > 0) continue;
    const query = { duals, memory: new Memory(network, 5), threshold: Infinity };
    const [own, other] = [finder, new RouteFinder(network, search)].map(
      (one) => one.bestRoutes(query, 1)[0].reducedCost,
    );
    expect(near(own, other), `seed ${seed}: ${own}, ${other}`).toBe(true);
  }
});

test("a listed route's reduced cost is that of its column, with and without the kernel", () => {
  for (const seed of seeds(30)) {
    const { network, duals, search, costOf, near } = pricingCase(seed, 5, 7);
    for (const [row, dual] of [...duals.rows].filter(([row]) => row instanceof RankOneCut)) {
      duals.rows.delete(row);
      duals.rows.set(row.inFullFor([true]), dual);
    }
    const routes = allRoutes(network, new Memory(network, 'all')) ?? [[0]];
    const listed = { network, list: listOf(routes), alive: Int32Array.from(range(routes.length)).reverse() };
    for (const costs of [listedCosts(listed, duals, Infinity, search), costsOneByOne(listed, duals, search)])
      expect(
        routes.toReversed().every((route, index) => near(costs[index], costOf(route))),
        `seed ${seed}`,
      ).toBe(true);
  }
});
