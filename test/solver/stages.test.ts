import { describe, expect, test } from 'vitest';
import { generateLocation, generateRouting } from '../../src/model/generate.js';
import { loadEngines } from '../../src/run/engines.js';
import { runSolver } from '../../src/solver/run-solver.js';
import { withType } from '../one-type.js';
import { randomLocation, randomRouting, randomStops } from './random-problems.js';
import { idleHost, optionsWith, seeds, solveHere } from './support.js';

const routing = (customers, capacity, seed = 1) =>
  generateRouting({ customers, seed, demand: [1, 1], capacity, vehicles: { rule: 'unlimited' } });
const longRoutes = routing(24, 13);
const largeLocation = generateLocation({ customers: 70, facilities: 6, seed: 2, demand: [1, 20] });

describe.each([
  ['a few long routes', longRoutes, 'edges'],
  ['a large location problem', largeLocation, 'ascent'],
])('on %s', (_, problem, quickest) => {
  test('the quickest way has no master, and a stabilisation that is asked for solves the root', async () => {
    const unset = await solveHere(problem);
    expect(unset.method.slice(0, 2)).toEqual(['heuristic', quickest]);
    expect([unset.method.includes('column-generation'), unset.masters]).toEqual([false, []]);
    for (const stabilization of ['detour', 'smooth', 'none']) {
      const { method, masters, cost, end } = await solveHere(problem, { stabilization });
      expect(method.slice(0, 3)).toEqual(['heuristic', 'ascent', 'column-generation']);
      expect(masters.length).toBeGreaterThan(0);
      expect([end.proof, cost]).toEqual(['optimal', unset.cost]);
    }
  });

  test('a gap that is wide enough from the start does not spare that root', async () => {
    expect((await solveHere(problem, { gap: 90 })).method).not.toContain('column-generation');
    const { masters, end } = await solveHere(problem, { gap: 90, stabilization: 'none' });
    expect(masters.length).toBeGreaterThan(0);
    expect(['gap', 'finished']).toContain(end.reason);
  });
});

test('a root that drags on leaves the end of the time to the edges, and says so', async () => {
  const events = [];
  const hasMaster = () => events.some((event) => event.type === 'progress' && event.master !== null);
  const host = { ...idleHost, secondsLeft: () => (hasMaster() ? 1e5 : 1e6), emit: (event) => events.push(event) };
  const options = optionsWith({ stabilization: 'none' });
  runSolver(routing(30, 16), options, host, await loadEngines(options));
  expect(events.flatMap(({ stage }) => stage ?? []).slice(2, 4)).toEqual(['column-generation', 'edges']);
  expect(events.find(({ type }) => type === 'notice').message).toMatch(/stabilization none did not finish the root/);
  expect(events.at(-1).proof).toBe('optimal');
});

test('above the size of the tree, a root that is asked for still runs', async () => {
  const until = ({ masters }) => masters.length > 0;
  const { method } = await solveHere(routing(610, 3), { stabilization: 'none', threads: 2 }, { until });
  expect(method).toEqual(['heuristic', 'ascent', 'column-generation']);
});

test('an infeasible problem ends, though a root was asked for', async () => {
  const problem = withType(routing(24, 10), { fleet: { rule: 'at-most', count: 22 } });
  problem.customers = problem.customers.map((customer, u) => ({ ...customer, demand: u > 0 ? 6 : 1 }));
  expect((await solveHere(problem, { stabilization: 'smooth' })).end.proof).toBe('infeasible');
});

test('the stages and columns that are reported agree with the counters', async () => {
  const seen = new Set();
  const made = { detour: 0, smooth: 0, none: 0 };
  for (const seed of seeds(45)) {
    const problem = [randomRouting, randomStops, randomLocation][seed % 3](seed, 10, 24);
    const stabilization = Object.keys(made)[Math.floor(seed / 3) % 3];
    const start = seed % 2 ? 'artificial' : 'heuristic';
    const { method, masters, end } = await solveHere(problem, { stabilization, start });
    const { columns, nodes, masterSolves, timing } = end.counters;
    const where = `seed ${seed}`;
    expect(method.includes('column-generation'), where).toBe(masterSolves > 0);
    expect(method.includes('heuristic'), where).toBe(timing.heuristic > 0);
    if (nodes > 1) expect(method, where).toContain('tree');
    if (timing.cuts > 0) expect(method, where).toContain('cuts');
    if (start === 'artificial') expect([columns.start, columns.pricer > 0], where).toEqual([0, masters.length > 0]);
    made[stabilization] += columns.detour;
    for (const stage of method) seen.add(stage);
  }
  expect(made.detour).toBeGreaterThan(0);
  expect([made.smooth, made.none]).toEqual([0, 0]);
  expect([...seen].sort()).toEqual([
    'ascent',
    'column-generation',
    'cuts',
    'edges',
    'enumeration',
    'heuristic',
    'tree',
  ]);
});
