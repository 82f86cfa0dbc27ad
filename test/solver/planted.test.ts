import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { load } from '../../src/load/load.js';
import { checkPlan } from '../../src/model/plan-checker.js';
import { shared } from '../support/shared.js';
import { withType } from '../one-type.js';
import { plantedProblem, type Shape } from './planted-problems.js';
import { networkOf, solveHere } from './support.js';

const ROUNDING = 1e-13;

/** Solves until the plan is within `excess` of a known cost and the bound has passed `share` of it. */
async function expectNear(problem, known: number, { excess = 0.01, share = 0.4, flags = {} } = {}): Promise<void> {
  const isNear = ({ cost, claimed }): boolean => (cost ?? Infinity) <= (1 + excess) * known && claimed >= share * known;
  // Later stages get a turn too, though a short one where each step is long.
  let afterwards = Math.min(500, 1e6 / problem.customers.length ** 2);
  const outcome = await solveHere(problem, flags, {
    checks: 200_000,
    until: (sofar) => isNear(sofar) && afterwards-- <= 0,
  });
  expect(Math.max(outcome.claimed, outcome.lpBound, ...outcome.bounds)).toBeLessThanOrEqual(known * (1 + ROUNDING));
  expect(outcome.cost).toBeLessThanOrEqual((1 + excess) * known);
  expect(outcome.end.bound).toBeGreaterThanOrEqual(share * known);
}

// Sizes and lengths lie on both sides of each threshold at which another stage takes over. A wide excess only
// asks for a plan with no missing road, where a better one would take many seconds.
const SHAPES: [Shape['layout'], customers: number, stops: number, excess: number][] = [
  ['addresses', 30, 5, 0.01],
  ['addresses', 45, 25, 0.01],
  ['addresses', 130, 50, 0.01],
  ['addresses', 300, 3, 0.01],
  ['addresses', 700, 4, 0.01],
  ['one-way', 30, 6, 0.01],
  ['one-way', 40, 25, 0.01],
  ['one-way', 110, 45, 0.5],
  ['one-way', 620, 30, 0.1],
  ['two-way', 35, 4, 0.01],
  ['two-way', 40, 25, 0.01],
  ['two-way', 120, 50, 0.5],
  ['two-way', 200, 15, 0.5],
  ['facilities', 30, 5, 0.01],
  ['facilities', 55, 20, 0.01],
  ['facilities', 70, 8, 0.01],
  ['facilities', 150, 4, 0.01],
  ['facilities', 700, 30, 0.01],
];

test.each(SHAPES.map((shape, seed) => [...shape, seed]))(
  'no bound passes a planted plan, and the search comes near it: %s, %i customers, up to %i together',
  async (layout, customers, stops, excess, seed) => {
    const { problem, plan } = plantedProblem({ layout, customers, stops }, seed);
    const { cost, faults } = checkPlan(problem, plan);
    expect(faults).toEqual([]);
    await expectNear(problem, cost, { excess });
  },
);

test.each([
  ['addresses', 45, 25],
  ['addresses', 130, 6],
  ['addresses', 700, 4],
  ['one-way', 30, 6],
  ['two-way', 40, 25],
] as const)(
  'the same holds under a limit on stops that the plan just keeps: %s, %i customers',
  async (layout, customers, stops) => {
    const { problem, plan } = plantedProblem({ layout, customers, stops }, customers);
    const longest = Math.max(...plan.routes.map(({ customers }) => customers.length));
    const limited = withType(problem, { name: 'Van', stops: longest });
    expect(networkOf(limited).resources.leadDecides).toBe(false);
    await expectNear(limited, checkPlan(limited, plan).cost);
  },
);

test.each([
  ['addresses', 30, 4],
  ['one-way', 32, 6],
  ['two-way', 30, 8],
  ['facilities', 80, 10],
])('the LP bound is found, and no more than a planted plan: %s', async (layout, customers, stops) => {
  const { problem, plan } = plantedProblem({ layout, customers, stops }, customers + stops);
  const share = (await solveHere(problem, { goal: 'bound' })).lpBound / checkPlan(problem, plan).cost;
  expect(share).toBeGreaterThan(0.5);
  expect(share).toBeLessThanOrEqual(1 + ROUNDING);
});

const expected = shared('cases/solver/expected.tsv');

describe.skipIf(!existsSync(expected))('the shared cases', () => {
  const lines = existsSync(expected) ? readFileSync(expected, 'utf8').split('\n') : [];
  const rows = lines.map((line) => line.split('\t')).filter(([, rule]) => rule === 'at most');

  test.each(rows)('%s costs %s %s', async (file, _, cost) => {
    const { model } = await load({ file: shared('cases/solver', file) });
    await expectNear(model.problem, Number(cost), { share: 0.99 });
  });

  const toProve = lines
    .map((line) => line.split('\t'))
    .filter(([file, rule]) => rule === 'proved' && /cvrp$/.test(file));

  test.each(toProve)('%s is proved', async (file) => {
    const { model } = await load({ file: shared('cases/solver', file) });
    expect((await solveHere(model.problem)).end.proof).toBe('optimal');
  });
});
