// The thread that loads a large file or a pipe for `detour solve` (dist/load-worker.js).
import { parentPort, workerData } from 'node:worker_threads';
import { load } from '../load/load.js';

parentPort?.postMessage(await load(...(workerData as Parameters<typeof load>)));
