import { expect, test } from 'vitest';
import { generateLocation, generateRouting } from '../../src/model/generate.js';
import { loadEngines } from '../../src/run/engines.js';
import { SolveRecord } from '../../src/run/solve-record.js';
import type { Engine } from '../../src/solver/lp/engine.js';
import { guardedEngine } from '../../src/solver/lp/guarded-engine.js';
import { runSolver } from '../../src/solver/run-solver.js';
import { idleHost, optionsWith, solveHere } from '../solver/support.js';
import { CLI, detour, scratch, start } from '../support/command-line.mjs';

const WARNING = expect.objectContaining({ severity: 'warning', message: expect.stringMatching(/out of memory/) });

/** Aborts as HiGHS does, at one call and at every call after it. */
function abortingAfter(calls: number, engine: Engine): Engine {
  const counted = <T extends object>(target: T): T =>
    new Proxy(target, {
      get:
        (_, name) =>
        (...values: unknown[]) => {
          if (name === 'dispose' ? calls < 0 : --calls < 0) throw new WebAssembly.RuntimeError('Aborted(OOM)');
          const result = target[name](...values);
          return name === 'createProgram' ? counted(result) : result;
        },
    });
  return counted(engine);
}

const routing = (capacity: number) =>
  generateRouting({ customers: 24, demand: [1, 9], capacity, vehicles: { rule: 'unlimited' } });

test.each([
  ['routes', routing(25), {}],
  ['edges', routing(70), {}],
  ['the LP of routing', routing(25), { goal: 'bound' }],
  ['facilities', generateLocation({ customers: 30 }), {}],
  ['the LP of location', generateLocation({ customers: 30 }), { goal: 'bound' }],
])('the plan and bound outlive an abort of HiGHS, wherever it comes in %s', async (_, problem, flags) => {
  const options = optionsWith(flags);
  const { highs } = await loadEngines(options);
  const best = (await solveHere(problem)).cost;
  for (const calls of [3, 4, 6, 10]) {
    const record = new SolveRecord(problem, options, undefined, () => {});
    let checksLeft = Infinity;
    const engine = guardedEngine(abortingAfter(calls, highs), () => (checksLeft = 200));
    const emit = (event) => (event.type === 'plan' ? record.takePlan(event) : record.take(event));
    const host = { ...idleHost, emit, stopRequested: () => checksLeft-- <= 0 };
    // As an engine other than HiGHS, it gets the LPs that the dense simplex method would take first.
    runSolver(problem, options, host, { highs, chosen: engine });
    const { cost, lowerBound, diagnostics } = record.finish(undefined);
    expect(diagnostics).toEqual([WARNING]);
    expect(cost).toBeGreaterThanOrEqual(best * (1 - 1e-9));
    expect(lowerBound).toBeGreaterThan(0);
    expect(lowerBound).toBeLessThanOrEqual(best * (1 + 1e-9));
  }
});

test.each([
  ['cannot start', 100],
  ['fills its heap', 330],
])('the command gives its plan and bound when the real HiGHS %s', async (_, pages) => {
  const cwd = scratch();
  await detour(cwd, 'generate', '--customers', '80', '--out', 'model.cvrp');
  const words = ['solve', 'model.cvrp', '--goal', 'bound', '--detours', 'explicit', '--json'];
  const { status, stdout } = await start(process.execPath, [`--wasm-max-mem-pages=${pages}`, CLI, ...words], { cwd })
    .done;
  const result = JSON.parse(stdout);
  expect([status, result.status, result.stopReason]).toEqual([0, 'feasible', 'exhausted']);
  expect(result.diagnostics).toContainEqual(WARNING);
  expect(result.lowerBound).toBeGreaterThan(0);
});

test.each([8, 20, 40])('the bound stays true when the kernel has %d pages of memory', async (pages) => {
  const cwd = scratch();
  await detour(cwd, 'generate', '--customers', '40', '--out', 'model.cvrp');
  const words = ['solve', 'model.cvrp', '--threads', '1', '--json'];
  const best = JSON.parse((await detour(cwd, ...words)).stdout).cost;
  const flag = `--wasm-max-mem-pages=${pages}`;
  const { status, stdout } = await start(process.execPath, [flag, CLI, ...words, '--time-limit', '1'], { cwd }).done;
  const { cost, lowerBound } = JSON.parse(stdout);
  expect([status, lowerBound > 0, lowerBound <= best, cost >= best]).toEqual([0, true, true, true]);
});
