import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { generateRouting } from '../../src/model/generate.js';
import { KERNEL_CODE } from '../../src/solver/kernel/generated/code.js';
import { threadKernel } from '../../src/solver/kernel/kernel.js';
import { solveHere } from './support.js';

const [STOP, TASKS] = [0, 1];
const HELPER = `
  const { parentPort, workerData: { code, memory, flags } } = require('node:worker_threads');
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(code, 'base64')), { env: { memory } });
  parentPort.postMessage('ready');
  while (!Atomics.load(flags, ${STOP})) Atomics.add(flags, ${TASKS}, exports.help(1000, 1));`;

test.each([
  ['labels and lists', 45, {}],
  ['pivots on a large master', 210, { goal: 'bound' }],
])('a proof takes the same steps when another thread helps with %s', async (_, customers, flags) => {
  const problem = generateRouting({
    customers,
    seed: 3,
    demand: [1, 20],
    capacity: 50,
    vehicles: { rule: 'unlimited' },
  });
  const steps = ({ masters, plan, lpBound, end }) => ({ masters, plan, lpBound, solves: end.counters.masterSolves });
  const alone = steps(await solveHere(problem, flags));

  const shared = new Int32Array(new SharedArrayBuffer(8));
  const workerData = { code: KERNEL_CODE, memory: threadKernel().memory, flags: shared };
  const worker = new Worker(HELPER, { eval: true, workerData });
  await once(worker, 'message');
  // On a busy machine the helper may not get a turn at once.
  for (let tries = 0; tries < 20 && shared[TASKS] === 0; tries++)
    expect(steps(await solveHere(problem, flags))).toEqual(alone);
  Atomics.store(shared, STOP, 1);
  await once(worker, 'exit');
  expect(shared[TASKS]).toBeGreaterThan(0);
});
