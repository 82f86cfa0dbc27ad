// The solver's worker threads while they have no job.
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Job } from './job.js';

type Role = Job['role'];

/** A thread waits this long for a job of its kind, without keeping the process alive. */
const IDLE_MILLISECONDS = 20_000;
/** Each with the function that ends its wait. */
const idle: Record<Role, Map<Worker, () => void>> = { prove: new Map(), improve: new Map() };

function startWorker(role: Role): Worker {
  // The caller's own flags, such as --input-type, would break a worker.
  const execArgv = process.execArgv.filter((flag) => flag.startsWith('--cpu-prof'));
  return new Worker(join(BUNDLE_DIRECTORY, 'solver-worker.cjs'), { execArgv, workerData: role });
}

export function takeWorker(role: Role): Worker {
  for (const [worker, endWait] of idle[role]) {
    endWait();
    worker.ref();
    return worker;
  }
  return startWorker(role);
}

export function endWorker(worker: Worker): void {
  void worker.on('error', () => {}).terminate();
}

export function keepWorker(role: Role, worker: Worker): void {
  const endWait = (): void => {
    clearTimeout(timer);
    idle[role].delete(worker);
    worker.off('error', retire);
  };
  const retire = (): void => {
    endWait();
    endWorker(worker);
  };
  const timer = setTimeout(retire, IDLE_MILLISECONDS).unref();
  // A thread that fails to start is let go. The solve starts another, and reports the fault.
  worker.on('error', retire).unref();
  idle[role].set(worker, endWait);
}

/** Call it before reading a problem, so that the proving thread and its HiGHS start meanwhile. */
export function prepareWorker(): void {
  try {
    if (idle.prove.size === 0) keepWorker('prove', startWorker('prove'));
  } catch {
    // The solve tries again, and reports the fault.
  }
}
