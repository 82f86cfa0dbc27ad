// The thread that loads a large file or a pipe for `detour solve` (dist/load-worker.cjs).
import { parentPort, workerData } from 'node:worker_threads';
import { load } from '../load/load.js';

void load(...(workerData as Parameters<typeof load>)).then((loaded) => parentPort?.postMessage(loaded));
