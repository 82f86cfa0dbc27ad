import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { load } from '../../src/load/load.js';
import { nodeDistance } from '../../src/model/distances.js';
import { checkPlan } from '../../src/model/plan-checker.js';
import { hasShared, shared } from '../support/shared.js';
import { randomFleet } from './random-fleets.js';
import { randomHours } from './random-hours.js';
import { randomAddresses, randomLocation, randomRouting, randomStops } from './random-problems.js';
import { solveHere } from './support.js';

const SEEDS = Number(process.env.DETOUR_SEEDS ?? 1) * 12;

/** Fractional costs make the best plan unique, so that no step may drop it for an equal one. */
function withoutTies(problem) {
  const jittered = (values) =>
    values.map((value, cell) => value * (1 + 0.01 * Math.sin(cell * cell)) + 1e-4 * (2 + Math.cos(cell * cell)));
  const shifted = (places) =>
    places.map((place, u) => ({
      ...place,
      at: { x: place.at.x + Math.sin(u * u + 1), y: place.at.y + Math.cos(3 * u * u) },
    }));
  const costs = problem.distance ?? problem.service;
  const changed =
    costs.kind === 'matrix'
      ? { kind: 'matrix', values: jittered(costs.values) }
      : problem.distance
        ? { kind: 'euclidean', rounding: 'none' }
        : costs;
  return { ...problem, customers: shifted(problem.customers), [problem.distance ? 'distance' : 'service']: changed };
}

/** With a rate of 0, all orders tie. */
const withRate = (problem) => ({
  ...problem,
  vehicleTypes: problem.vehicleTypes.map((type, index) => ({ ...type, rate: (type.rate || 1) + index / 97 })),
});

describe.each([
  ['routing', (seed) => randomRouting(seed, 14, 22)],
  ['stop-limited', (seed) => randomStops(seed, 14, 22)],
  ['timed', (seed) => withRate(randomHours(seed, 12, 16))],
  ['mixed', (seed) => ({ ...withRate(randomFleet(seed, 12, 18)), fixedRoutes: undefined })],
  ['location', (seed) => randomLocation(seed, 18, 28)],
])('on %s problems too large to enumerate', (_, generate) => {
  const problems = Array.from({ length: SEEDS }, (_, seed) => withoutTies(generate(seed)));

  test('no cut, fixing or branch loses the best plan, and the order of the customers does not matter', async () => {
    let nodes = 0;
    for (const [seed, problem] of problems.entries()) {
      const { plan, cost, end } = await solveHere(problem);
      expect(end.proof, `seed ${seed}`).not.toBeNull();
      const reordered = await solveHere(reversed(problem), { start: 'artificial' });
      expect(reordered.end.proof, `seed ${seed}`).toBe(end.proof);
      if (!plan) continue;
      expect(reordered.cost / cost, `seed ${seed}`).toBeCloseTo(1, 8);
      const watched = await solveHere(problem, { start: 'artificial' }, { witness: { plan, cost } });
      expect(watched.end.bound, `seed ${seed}`).toBeLessThanOrEqual(cost * (1 + 1e-9));
      nodes += watched.end.counters.nodes;
    }
    expect(nodes).toBeGreaterThan(0);
  });

  test('the watch fails when the plan that it follows is not as cheap as it was told', async () => {
    const solved = await Promise.all(
      problems.slice(0, 4).map(async (problem) => ({ problem, ...(await solveHere(problem)) })),
    );
    const { problem, plan, cost } = solved.find(({ plan }) => plan);
    await expect(
      solveHere(problem, { start: 'artificial' }, { witness: { plan, cost: cost * 0.9999 } }),
    ).rejects.toThrow(/lost the known optimum/);
  });
});

function reversed(problem) {
  const n = problem.customers.length;
  const flipped = { ...problem, customers: problem.customers.toReversed() };
  if (problem.service?.kind === 'matrix') {
    const { values } = problem.service;
    return {
      ...flipped,
      service: { kind: 'matrix', values: values.map((_, cell) => values[cell - (cell % n) + n - 1 - (cell % n)]) },
    };
  }
  const first = problem.depots?.length;
  const size = first + n + (problem.endDepot ? 1 : 0);
  const node = (index) => (index >= first && index < first + n ? 2 * first + n - 1 - index : index);
  for (const part of ['distance', 'time']) {
    if (problem[part]?.kind !== 'matrix') continue;
    const { values } = problem[part];
    const cells = values.map((_, cell) => values[node(Math.floor(cell / size)) * size + node(cell % size)]);
    flipped[part] = { kind: 'matrix', values: cells };
  }
  return flipped;
}

// Orders at one address tie, and a list keeps just one of those orders. So the watch is on the cost alone.
test('keeping turns at shared addresses loses no optimum that a hair between them leaves', async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = randomAddresses(seed, 14, 20);
    const size = problem.customers.length + (problem.endDepot ? 2 : 1);
    const cost = nodeDistance(problem);
    const values = Float64Array.from({ length: size * size }, (_, cell) => cost(Math.floor(cell / size), cell % size));
    const shared = await solveHere(problem, { start: 'artificial' });
    const distance = { kind: 'matrix', values: values.map((value) => value + 1e-7) };
    const apart = await solveHere({ ...problem, distance }, { gap: 0.0001 });
    expect(shared.end.proof, `seed ${seed}`).toBe(apart.plan ? 'optimal' : 'infeasible');
    if (apart.plan) expect(shared.cost, `seed ${seed}`).toBeLessThanOrEqual(apart.cost * (1 + 1e-9));
  }
});

describe.skipIf(!hasShared)('published optima', () => {
  test.each(['A/A-n37-k6', 'A/A-n39-k6', 'B/B-n38-k6', 'P/P-n50-k10', 'F/F-n45-k4'])(
    '%s survives every step of the tree',
    async (name) => {
      const file = shared('data/cvrplib', `${name}.vrp`);
      const vehicles = { rule: 'exactly', count: Number(name.split('-k')[1]) };
      const { model } = await load({ file }, { vehicles, planFile: file.replace('.vrp', '.sol') });
      const { cost } = checkPlan(model.problem, model.plan);
      expect((await solveHere(model.problem, {}, { witness: { plan: model.plan, cost } })).end.bound).toBe(cost);
    },
  );

  // These reach arc windows, cuts that remember edges, and the box around the duals.
  test.each(['R101', 'RC105', 'R201'])("Solomon's %s survives every step of the tree", async (name) => {
    const file = shared('data/extended/solomon', `${name}.txt`);
    const { model } = await load({ file }, { planFile: file.replace('.txt', '.sol') });
    const { cost } = checkPlan(model.problem, model.plan);
    const { end, method } = await solveHere(model.problem, {}, { witness: { plan: model.plan, cost } });
    expect(end.bound).toBeCloseTo(cost, 8);
    expect(method).toContain('cuts');
  });

  const rows = (table, folder) =>
    hasShared
      ? readFileSync(shared('data', table), 'utf8')
          .trim()
          .split('\n')
          .slice(1)
          .map((line) => [folder + line.split('\t')[0], Number(line.split('\t')[1])])
      : [];

  test.each([...rows('lp-bounds.tsv', ''), ...rows('paper/reference.tsv', 'paper/')])(
    '%s has the LP bound %d',
    async (file, expected) => {
      const { model } = await load({ file: shared('data', file) });
      expect(Math.abs((await solveHere(model.problem, { goal: 'bound' })).lpBound - expected)).toBeLessThan(0.001);
    },
  );
});
