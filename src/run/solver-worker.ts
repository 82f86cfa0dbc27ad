// The entry point of a solver thread. It takes one job after another, so its code stays compiled.
import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { Hand } from '../solver/kernel/helping.js';
import { threadKernel } from '../solver/kernel/kernel.js';
import type { Host, PricedPlan } from '../solver/search/host.js';
import { runSolver } from '../solver/run-solver.js';
import { loadEngines } from './engines.js';
import { now, PLANS_SENT, STOP_FLAG, type Job, type KernelOffer } from './job.js';

function hostOf({ deadline, start, flags, port, kernelMemory }: Job): Host {
  const waiting = start ? [start] : [];
  const end = deadline - now() + performance.now();
  let received = 0;
  const stopRequested = (): boolean => Atomics.load(flags, STOP_FLAG) !== 0;
  const hand = kernelMemory && new Hand(kernelMemory);
  return {
    secondsLeft: () => (end - performance.now()) / 1000,
    stopRequested,
    lendHand: () => hand?.lend(stopRequested),
    receivePlan() {
      if (waiting.length > 0 || received === Atomics.load(flags, PLANS_SENT)) return waiting.pop();
      received++;
      return receiveMessageOnPort(port)?.message as PricedPlan | undefined;
    },
    emit: (event) => port.postMessage(event),
  };
}

// HiGHS starts before the first job comes. If it fails, the job tries again and reports the fault.
if (workerData === 'prove') loadEngines({ engine: 'highs' }).catch(() => {});

// A fault rejects this promise, which ends the thread with an error that the solve reports.
parentPort?.on('message', async (job: Job) => {
  if (job.role === 'prove' && job.options.threads > 1) {
    const memory = job.problem.kind === 'cvrp' ? threadKernel()?.memory : undefined;
    job.port.postMessage({ type: 'kernel', memory } satisfies KernelOffer);
  }
  runSolver(job.problem, job.options, hostOf(job), job.role === 'prove' ? await loadEngines(job.options) : undefined);
  job.port.close();
});
