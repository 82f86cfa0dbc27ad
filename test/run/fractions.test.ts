import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { pack } from '../../src/model/feasibility/index.js';
import { fitsExactly } from '../../src/model/quantities.js';
import { Loads } from '../../src/solver/tools/loads.js';
import { scratch } from '../support/command-line.mjs';

const times = (count: number, demand: number): number[] => new Array<number>(count).fill(demand);

const CASES: [demands: number[], capacity: number, fits: boolean][] = [
  [times(3, 1 / 3), 1, true],
  [times(3, 0.666666666666667), 2, true],
  [times(7, 0.285714285714286), 2, true],
  [times(7, 0.2857142857142857), 2, true],
  [[1 / 7, 2 / 7, 0.571428571428571], 1, true],
  [[5 / 6, 1 / 6], 1, true],
  [[1 / 3, 1 / 3], 0.66666666666666, false],
  [[0.1 + 0.2, 0.7], 1, true],
  [[100.4 - 100.1, 0.7], 1, true],
  [[0.15, 0.15], 100.3 - 100, true],
  [times(3, 0.333333333333334), 1, false],
  [times(3, 0.666666667), 2, false],
  [[0.300000000001, 0.7], 1, false],
  [[1e14 + 1, 1e14], 2e14, false],
];

test.each(CASES)('the checker, the packing and the solver agree that %j within %d is %s', (demands, capacity, fits) => {
  expect(fitsExactly(demands, capacity)).toBe(fits);
  expect(pack(demands, [capacity]).verdict).toBe(fits ? 'packed' : 'impossible');
  expect(new Loads(demands, [capacity]).fits([...demands.keys()], 0)).toBe(fits);
});

describe('one van', () => {
  const model = (capacity: number, customers: string, files = {}): { text: string; file: string } => ({
    text: `cvrp\ncapacity ${capacity}\nvehicles 1\ndepot D at (0, 0)\n${customers}\n`,
    file: join(scratch(files), 'model.cvrp'),
  });
  const DOORS = {
    language: (demands: number[], capacity: number) =>
      model(capacity, demands.map((demand, u) => `customer c${u} at (${u}, 5) demand ${demand}`).join('\n')),
    table(demands: number[], capacity: number) {
      const rows = demands.map((demand, u) => `c${u},${u},5,${demand}`);
      return model(capacity, 'customers from "stops.csv"', { 'stops.csv': ['name,x,y,demand', ...rows].join('\n') });
    },
    library: (demands: number[], capacity: number) => ({
      kind: 'cvrp',
      depot: { at: [0, 0] },
      capacity,
      vehicles: 1,
      customers: demands.map((demand, u) => ({ at: [u, 5], demand })),
    }),
  };

  test.each(Object.keys(DOORS))('is filled by the same loads from the %s', async (door) => {
    for (const [demands, capacity, fits] of CASES) {
      const { status, routes } = await solve(DOORS[door](demands, capacity), { threads: 1 });
      expect(status, String(demands)).toBe(fits ? 'optimal' : 'infeasible');
      if (fits) expect(routes[0].load, String(demands)).toBe(capacity);
    }
  });
});
