import { expect, test } from 'vitest';
import { detour, detourJson, scratch } from '../support/command-line.mjs';
import { twoTrips } from '../support/instance-texts.mjs';

const FILES = {
  'two.vrp': twoTrips(),
  'right.sol': 'Route #1: 1\nRoute #2: 2\nCost 30\n',
  'boast.sol': 'Route #1: 1\nRoute #2: 2\nCost 28\n',
  'short.sol': 'Route #1: 1\n',
  'slip.cvrp': 'cvrp\ndepot D at (0, 0)\ncapacity 10\ncustomer A at (3 4) demand 6\n',
};

test.each([
  [['two.vrp'], 0, [], undefined],
  [['two.vrp', '--plan', 'right.sol'], 0, [], 30],
  [['two.vrp', '--plan', 'short.sol'], 2, [{ code: 'plan-incomplete', file: 'short.sol' }], undefined],
  [['two.vrp', '--plan', 'right.sol', '--capacity', '6'], 3, [{ code: 'demand-over-capacity' }, {}], undefined],
  [['slip.cvrp'], 2, [{ code: 'syntax', file: 'slip.cvrp', line: 4 }], undefined],
  [['two.vrp', '--vehicles', '0'], 2, [{ code: 'option' }], undefined],
])('check %j exits with %i', async (args, exit, diagnostics, cost) => {
  const { status, json } = await detourJson(scratch(FILES), 'check', ...args);
  expect(status).toBe(exit);
  expect(json).toMatchObject({ format: 1, diagnostics });
  expect(json.cost).toBe(cost);
});

test('a plan is priced, and a wrong stated cost is pointed out', async () => {
  const { status, stdout, stderr } = await detour(scratch(FILES), 'check', 'two.vrp', '--plan', 'boast.sol');
  expect(status).toBe(0);
  expect(stdout).toContain('The plan is valid: 2 routes, cost 30.');
  expect(stderr).toMatch(/^boast\.sol:3:1: warning: .*28.*30/);
});
