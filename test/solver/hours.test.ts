// Each part of the solver alone under windows, shifts and ranges, against driving every order of a tiny problem.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { load } from '../../src/load/load.js';
import { reducedCost } from '../../src/solver/generation/duals.js';
import { LabelBound } from '../../src/solver/routing/ascent/label-bound.js';
import { FleetDetours } from '../../src/solver/routing/detours/fleet-detours.js';
import { RouteAnnealing } from '../../src/solver/routing/heuristic/annealing.js';
import { ArcWindows } from '../../src/solver/routing/pricing/arc-windows.js';
import { keepsToArcs } from '../../src/solver/routing/pricing/arcs.js';
import { enumerateRoutes } from '../../src/solver/routing/pricing/enumeration.js';
import { LabelRules } from '../../src/solver/routing/pricing/label-rules.js';
import { Memory } from '../../src/solver/routing/pricing/memory.js';
import { RouteFinder } from '../../src/solver/routing/pricing/route-finder.js';
import { SideRules } from '../../src/solver/routing/pricing/side-rules.js';
import { RankOneCut } from '../../src/solver/routing/cuts/rank-one-cut.js';
import { routesFor } from '../../src/solver/routing/network/packings.js';
import { usefulArcs } from '../../src/solver/routing/pricing/arc-fixing.js';
import { Improver } from '../../src/solver/search/improver.js';
import { Search } from '../../src/solver/search/search.js';
import { hasShared, shared } from '../support/shared.js';
import { oneType, withType } from '../one-type.js';
import { driverOf, optimum, routeCosts } from './enumeration.js';
import { randomHours } from './random-hours.js';
import { dice } from './random-problems.js';
import { idleHost, networkOf, optionsWith, partsOf, seeds, solveHere } from './support.js';

const setOf = (route) => route.reduce((set, u) => set | (1 << u), 0);

/** Cuts on three customers that remember some of the edges, as the tree's do. */
function cutsOf({ customerCount: n, size }, { random }, dual) {
  return [0, 1, 2].map(() => {
    const everyone = [...Array(n).keys()];
    random.shuffle(everyone);
    const pairs = everyone.flatMap((u) => everyone.filter((v) => v < u && random.next() < 0.6).map((v) => [u, v]));
    const edges = new Set(pairs.flatMap(([u, v]) => [u * size + v, v * size + u]));
    return [new RankOneCut(everyone.slice(0, 3), [1, 1, 1], 2, everyone, size, edges), -dual * random.next()];
  });
}

function caseOf(seed) {
  const generated = randomHours(seed, 5, 6);
  // Huge costs are narrowed before these parts see them.
  const problem = withType(generated, { cost: Math.min(generated.vehicleTypes[0].cost ?? 0, 1000) });
  const isReached = !networkOf(problem).serves.includes(0);
  const { fleet, family, routes, network = networkOf(problem) } = isReached ? partsOf(problem) : {};
  const [driver, costs, die] = [driverOf(problem), routeCosts(problem), dice(seed)];
  const ordersFrom = (route) =>
    [...problem.customers.keys()]
      .filter((u) => !route.includes(u))
      .flatMap((u) => [[...route, u], ...ordersFrom([...route, u])]);
  const orders = ordersFrom([]);
  const isAllowed = (route) => costs[setOf(route)] < Infinity && driver.cost(route) < Infinity;
  const allowed = orders.filter(isAllowed);
  if (!isReached) return { where: `seed ${seed}`, network, orders, allowed };
  const prize = 3 * routes.typicalCost;
  const customers = Float64Array.from(problem.customers, () => prize * die.random.next());
  const duals = { customers, groups: Float64Array.of(0), rows: new Map(seed % 2 ? cutsOf(network, die, prize) : []) };
  const newSearch = () => new Search(optionsWith({ goal: 'bound' }), idleHost, fleet.costs);
  const priceOf = (route) => reducedCost(routes.column([...route]), duals);
  const noise = 1e-9 * prize + 1e-13 * fleet.costs.dearest;
  return {
    where: `seed ${seed}`,
    problem,
    fleet,
    family,
    network,
    costs,
    orders,
    allowed,
    isAllowed,
    routes,
    duals,
    priceOf,
    noise,
    newSearch,
  };
}

describe('on tiny problems with hours', () => {
  const all = seeds(150).map(caseOf);
  const cases = all.filter(({ fleet }) => fleet);

  test('every kind of rule comes up, as the axis and beside it', () => {
    const roles = cases.flatMap(({ network }) =>
      network.resources.all.map((rule) => `${rule.constructor.name} ${rule.axis === network.axis ? 'axis' : 'side'}`),
    );
    const expected = ['Budget', 'Span', 'Windows'].flatMap((kind) => [`${kind} axis`, `${kind} side`]);
    expect(new Set(roles)).toEqual(new Set([...expected, 'Shift side']));
  });

  test('a route is allowed just when it can be driven, and a customer is given up only if it lies on none', () => {
    for (const { where, network, orders, allowed } of all) {
      expect(
        orders.filter((route) => network.allows(route)),
        where,
      ).toEqual(allowed);
      expect(
        allowed.flat().filter((u) => !network.serves[u]),
        where,
      ).toEqual([]);
    }
  });

  test('no plan has fewer routes than are said to be needed, which is at times more than the load needs', () => {
    const byTime = cases.filter(({ where, problem, network }) => {
      const count = network.resources.neededRoutes - 1;
      expect(optimum(withType(problem, { fleet: { rule: 'at-most', count } })), where).toBe(Infinity);
      return count >= Math.max(...network.resources.budgets.map((budget) => routesFor(budget, budget.total)));
    });
    expect(byTime.length).toBeGreaterThan(cases.length / 50);
  });

  test('the pricer finds the best route, and none that is late', () => {
    for (const { where, network, allowed, isAllowed, duals, priceOf, noise, newSearch } of cases) {
      const query = { duals, memory: new Memory(network, 'all'), threshold: 0 };
      const found = new RouteFinder(network, newSearch()).bestRoutes(query, 20);
      const least = Math.min(0, ...allowed.map(priceOf));
      expect(Math.abs((found[0]?.reducedCost ?? 0) - least), where).toBeLessThan(noise);
      for (const { customers, reducedCost: told } of found) {
        expect(isAllowed(customers), where).toBe(true);
        expect(Math.abs(priceOf(customers) - told), where).toBeLessThan(noise);
      }
    }
  });

  test('a rough sweep finds only routes that keep the shift, though it does not carry it', () => {
    const found = cases.flatMap(({ where, network, isAllowed, duals, newSearch }) => {
      if (network.resources.shift?.windows.axis !== network.axis) return [];
      const sides = new SideRules(network);
      sides.carry(network.resources.all);
      const query = { duals, memory: new Memory(network, 'all'), threshold: Infinity, beam: 3 };
      const routes = new RouteFinder(network, newSearch(), sides).bestRoutes(query, 50);
      for (const { customers } of routes) expect(isAllowed(customers), where).toBe(true);
      return routes;
    });
    expect(found.length).toBeGreaterThan(20);
  });

  test('fixing keeps every route below its threshold, twice over, and its windows rule out more than its arcs', () => {
    let byWindowsAlone = 0;
    for (const { where, network, allowed, duals, priceOf, noise, newSearch } of cases) {
      const prices = allowed.map(priceOf).sort((a, b) => a - b);
      const [search, memory] = [newSearch(), new Memory(network, 2)];
      let choice = {};
      for (const rank of [prices.length >> 2, prices.length >> 3]) {
        const threshold = (prices[rank] ?? 0) + noise;
        const sweep = new RouteFinder(network, search).fullSweep({
          ...choice,
          duals,
          memory,
          threshold: threshold + noise,
        });
        choice = usefulArcs(network, sweep, threshold + noise, search);
        const lost = allowed.filter((route) => priceOf(route) < threshold && !keepsToArcs(network, choice, route));
        expect(lost, where).toEqual([]);
      }
      if (!(choice.windows instanceof ArcWindows)) continue;
      const onArcs = allowed.filter((route) => keepsToArcs(network, { arcs: choice.arcs }, route));
      byWindowsAlone += onArcs.filter((route) => !choice.windows.allows(route)).length;
    }
    expect(byWindowsAlone).toBeGreaterThan(0);
  });

  test('enumeration lists the cheapest allowed order of every set', () => {
    for (const { where, network, costs, isAllowed, duals, noise, newSearch } of cases) {
      const [search, memory, threshold] = [newSearch(), new Memory(network, 'all'), Infinity];
      const sweep = new RouteFinder(network, search).fullSweep({ duals, memory, threshold });
      const limits = { rules: new LabelRules(network, memory, duals), threshold, mostPaths: 1e6, mostRoutes: 1e6 };
      const { starts, stops } = enumerateRoutes(network, search, { ...sweep, ...limits });
      const listed = [...starts.slice(1)].map((end, route) => [...stops.slice(starts[route], end)]);
      expect(listed.map(setOf).sort(), where).toEqual([...costs.keys()].filter((set) => costs[set] < Infinity).sort());
      for (const route of listed) {
        expect(isAllowed(route), where).toBe(true);
        expect(Math.abs(network.routeCost(route) - costs[setOf(route)]), where).toBeLessThan(noise);
      }
    }
  });

  test('priced detours, and those of the paper made real, are on time', () => {
    let made = 0;
    for (const { where, family, routes, allowed, isAllowed, duals, newSearch } of cases) {
      const detours = new FleetDetours(family, newSearch());
      const found = [];
      detours.prepare(duals);
      for (const route of allowed.slice(0, 30)) {
        const column = routes.column([...route]);
        detours.price(column, found);
        const fitsSlot = (u) => !route.includes(u) && family.demands[u] <= family.demands[route[0]];
        const offered = routes.detourCosts(column).findIndex((cost, u) => cost < Infinity && fitsSlot(u));
        if (offered >= 0) found.push(...[routes.realize(column, [...route.slice(1), offered]) ?? []].flat());
      }
      for (const { customers } of found) expect(isAllowed(customers), where).toBe(true);
      made += found.filter(({ detours: brought }) => brought.length > 0).length;
    }
    expect(made).toBeGreaterThan(5 * cases.length);
  });

  test('the bound by labels never passes the optimum, and is mostly near it', () => {
    const shares = cases.flatMap(({ where, problem, fleet, network, newSearch }) => {
      const best = optimum(problem);
      if (!network.axis.hasLegs || best === Infinity || best === 0) return [];
      const search = newSearch();
      const labels = new LabelBound(fleet, search);
      labels.improve(30, () => {});
      expect(labels.prove(), where).toBe(true);
      expect(search.bounds.rawBound, where).toBeLessThanOrEqual(best * (1 + 1e-12));
      return search.bound / best;
    });
    expect(shares.filter((share) => share > 0.7).length).toBeGreaterThan(shares.length / 2);
  });

  test('the heuristic mostly finds the optimum', () => {
    const solvable = cases.filter(({ problem }) => optimum(problem) < Infinity);
    const found = solvable.filter(({ where, problem, fleet, isAllowed, newSearch }) => {
      const search = newSearch();
      new Improver(new RouteAnnealing(fleet, search), search).runOnce(1000);
      expect(search.plan?.routes.every(({ customers }) => isAllowed(customers)) ?? true, where).toBe(true);
      return search.cost <= 1.0001 * optimum(problem);
    });
    expect(found.length).toBeGreaterThan(0.75 * solvable.length);
  });
});

describe('a day', () => {
  const matrix = (rows) => ({ kind: 'matrix', values: Float64Array.from(rows.flat()) });
  const day = (customers, parts) =>
    oneType({
      depot: { name: 'depot' },
      customers: customers.map((customer, u) => ({ name: `c${u}`, demand: 1, ...customer })),
      capacity: 10,
      fleet: { rule: 'unlimited' },
      distance: matrix([
        [0, 10, 10],
        [10, 0, 1],
        [10, 1, 0],
      ]),
      ...parts,
    });
  const outcomeOf = async (problem) => {
    const { cost, end } = await solveHere(problem);
    return end.proof === 'optimal' ? cost : end.proof;
  };

  test('is on time at exactly the close, by the decimals written, and late a hair after', async () => {
    const time = matrix([
      [0, 0.1, 0.1],
      [0.1, 0, 0.2],
      [0.1, 9, 0],
    ]);
    const closingAt = (close) => day([{ window: [0, 0.1] }, { window: [0, close] }], { time });
    expect(await outcomeOf(closingAt(0.3))).toBe(21);
    expect(await outcomeOf(closingAt(0.299999999))).toBe(40);
  });

  test('can reach a customer only by way of another', async () => {
    const time = matrix([
      [0, 5, 99],
      [5, 0, 5],
      [5, 5, 0],
    ]);
    const distance = matrix([
      [0, 1, 1],
      [1, 0, 50],
      [1, 1, 0],
    ]);
    expect(await outcomeOf(day([{}, { window: [0, 10] }], { time, distance }))).toBe(52);
    expect(await outcomeOf(day([{ stay: 1 }, { window: [0, 10] }], { time, distance }))).toBe('infeasible');
  });

  test('counts in its shift the wait that no later start can spare', async () => {
    const within = (shift) => day([{ window: [0, 60] }, { window: [200, 300] }], { vehicle: { name: 'Van', shift } });
    expect(await outcomeOf(within(160))).toBe(21);
    expect(await outcomeOf(within(159.99))).toBe(40);
  });

  test('ends, though a cycle at one address takes no time and no load', async () => {
    const at = { x: 3, y: 4 };
    const orders = Array.from({ length: 12 }, (_, u) => ({ at, demand: 0, window: u % 2 ? [5, 6] : [20, 21] }));
    const parts = { depot: { name: 'depot', at: { x: 0, y: 0 } }, distance: { kind: 'euclidean', rounding: 'none' } };
    expect(await outcomeOf(day(orders, parts))).toBe(10);
    expect(await outcomeOf(day(orders, { ...parts, vehicle: { name: 'Van', shift: 20 } }))).toBe(20);
  });

  test('keeps its times and range when huge distances are narrowed', async () => {
    const distance = matrix([
      [0, 1e12, 1e12],
      [1, 0, 1e12],
      [1, 1e12, 0],
    ]);
    expect(await outcomeOf(day([{}, {}], { distance }))).toBe(2e12 + 1);
    expect(await outcomeOf(day([{}, {}], { distance, vehicle: { name: 'Van', range: 1.5e12 } }))).toBe(2e12 + 2);
    expect(await outcomeOf(day([{}, {}], { distance, vehicle: { name: 'Van', shift: 1.5e12 } }))).toBe(2e12 + 2);
  });
});

// Routes this long bring in the ascent and the box around the duals, which `wentges off` goes without.
test.skipIf(!hasShared).each(['R205', 'RC201'])('every stabilisation gives one LP value for 24 of %s', async (name) => {
  const { model } = await load({ file: shared('data/extended/solomon', `${name}.txt`) });
  const problem = { ...model.problem, customers: model.problem.customers.slice(0, 24) };
  const lpUnder = async (flags) => (await solveHere(problem, { goal: 'bound', ...flags })).lpBound;
  const plain = await lpUnder({ stabilization: 'none', wentges: 'off' });
  expect(plain).toBeGreaterThan(0);
  const forms = ['priced', 'pruned', 'explicit'].map((detours) => ({ detours }));
  for (const flags of [{ stabilization: 'none' }, { stabilization: 'smooth' }, ...forms])
    expect(await lpUnder(flags), JSON.stringify(flags)).toBeCloseTo(plain, 4);
});

describe.skipIf(!hasShared)('the rounds that other solvers get wrong', () => {
  const rows = hasShared
    ? readFileSync(shared('cases/rounds/expected.tsv'), 'utf8').trimEnd().split('\n').slice(1)
    : [];

  test.each(rows.map((row) => row.split('\t')))(
    '%s %s has its answer',
    async (file, flags, status, cost, leftOut, code) => {
      const result = await solve(shared('cases/rounds', file), { threads: 1, goal: flags.split(' ')[1] });
      expect([result.status, result.cost]).toEqual([status, cost ? Number(cost) : null]);
      expect(result.leftOut?.length ?? 0).toBe(Number(leftOut ?? 0));
      if (code) expect(result.diagnostics.map((diagnostic) => diagnostic.code)).toContain(code);
    },
  );
});
