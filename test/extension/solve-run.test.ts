import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { LiveResult } from '../../src/extension/solve/live-result.js';
import { SolveRun } from '../../src/extension/solve/solve-run.js';
import { emptyResult } from '../../src/model/result.js';
import { madeUpResult, routingProblem } from '../panel/fixtures.js';

const script = fileURLToPath(new URL('fake-process.mjs', import.meta.url));
const point = (bound) => ({ iteration: 1, seconds: 0.1, master: 9, bound, cost: null });
const progress = [
  { type: 'result', run: 0, result: emptyResult('unknown', 'cvrp', []), last: false },
  { type: 'update', run: 0, patch: { status: 'feasible', cost: 10, lowerBound: 8 }, points: [point(8)] },
];

async function start(behaviour) {
  let run;
  const { pid } = await new Promise((loaded) => {
    run = new SolveRun(
      { kind: 'solve', text: JSON.stringify(behaviour) },
      'model',
      { loaded, changed() {}, log() {} },
      script,
    );
  });
  onTestFinished(() => run.dispose());
  const alive = () => {
    try {
      return process.kill(pid, 0);
    } catch {
      return false;
    }
  };
  return { run, alive };
}

test('Stop keeps the best so far though the solver never answers, and then ends its process', async () => {
  const { run, alive } = await start({ messages: progress, then: 'hang' });
  run.stop();
  await run.ended;
  expect(run.state).toMatchObject({
    phase: 'done',
    results: [{ status: 'feasible', stopReason: 'stopped', cost: 10, history: [point(8)] }],
  });
  await expect.poll(alive, { timeout: 20_000 }).toBe(false);
});

test("the solver's late answer replaces the best so far", async () => {
  const result = { ...emptyResult('feasible', 'cvrp', []), cost: 9, stopReason: 'stopped' };
  const { run } = await start({ messages: progress, answerStopWith: { type: 'result', run: 0, result, last: true } });
  run.stop();
  await expect.poll(() => run.state.results[0], { timeout: 20_000 }).toEqual(result);
});

test('Stop ends a model that is still being read', async () => {
  const { run, alive } = await start({ messages: [], then: 'hang' });
  run.stop();
  expect(run.state).toMatchObject({ phase: 'done', results: [{ status: 'unknown', stopReason: 'stopped' }] });
  await expect.poll(alive, { timeout: 20_000 }).toBe(false);
});

test('a process that dies is a crash, and the best so far stays', async () => {
  const { run } = await start({ messages: progress, then: 'die' });
  await run.ended;
  expect(run.state).toMatchObject({
    phase: 'crashed',
    fault: expect.stringContaining('Its process ended'),
    results: [{ cost: 10 }],
  });
});

test('a live result is whole in itself, and sends a plan once', () => {
  const problem = routingProblem(6);
  const { cost, routes, legs } = madeUpResult(problem);
  const live = new LiveResult(problem, { cost: cost + 5, routes });
  live.take({ type: 'progress', point: point(-400), nodes: 0 });
  expect(live.flush(1).patch).toMatchObject({ lowerBound: 0, gap: null, startingPlan: { saving: null } });
  live.take({ type: 'plan', plan: { cost, routes } });
  live.take({ type: 'progress', point: point(cost / 2), nodes: 3 });
  const { patch, points } = live.flush(2);
  expect(patch).toMatchObject({ status: 'feasible', cost, routes, legs, lowerBound: cost / 2, gap: 0.5, nodes: 3 });
  expect(patch.startingPlan.saving).toBeCloseTo(5);
  expect(points).toHaveLength(1);
  expect(live.flush(3)).toEqual({ patch: { seconds: 3, lowerBound: cost / 2, gap: 0.5 }, points: [] });
});
