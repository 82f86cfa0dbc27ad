// A thread that is parsing hears no Ctrl-C, and another thread takes time to start. So only small inputs load here.
import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { load, type LoadOptions } from '../load/load.js';
import type { LoadResult } from '../model/model.js';

type Reading = Omit<LoadOptions, 'canRead' | 'signal'>;

/** This much is parsed in a fraction of a second, whatever the format. */
const SMALL_BYTES = 50_000;
/** A thread that waits in a system call, as on a dead network drive, cannot be ended, and would keep the process. */
const STUCK_MILLISECONDS = 2000;

/** Undefined if the files, with all that they name, turn out not to be small. */
async function loadIfSmall(file: string, options: Reading): Promise<LoadResult | undefined> {
  let bytes = 0;
  const staysSmall = async (path: string): Promise<boolean> => {
    const info = await stat(path).catch(() => undefined);
    if (info) bytes += info.isFile() ? info.size : Infinity;
    return bytes <= SMALL_BYTES;
  };
  for (const path of [file, options.planFile]) if (path !== undefined && !(await staysSmall(path))) return undefined;
  const loaded = await load({ file }, { ...options, canRead: staysSmall });
  return bytes <= SMALL_BYTES ? loaded : undefined;
}

async function loadInThread(file: string, options: Reading, signal: AbortSignal): Promise<LoadResult> {
  const workerData: Parameters<typeof load> = [{ file }, options];
  // A pipe's socket closes its descriptor. Tracking would close it again at exit, when another file may have its number.
  const worker = new Worker(join(BUNDLE_DIRECTORY, 'load-worker.cjs'), {
    workerData,
    execArgv: [],
    trackUnmanagedFds: false,
  });
  try {
    const [loaded] = await once(worker, 'message', { signal });
    return loaded as LoadResult;
  } finally {
    void worker.on('error', () => {}).terminate();
  }
}

/** Undefined as soon as the signal aborts. The caller is then to answer and end. */
export async function loadStoppably(
  file: string,
  options: Reading,
  signal: AbortSignal,
): Promise<LoadResult | undefined> {
  if (signal.aborted) return undefined;
  const loaded = await Promise.race([
    once(signal, 'abort').then(() => undefined),
    loadIfSmall(file, options).then((small) => small ?? loadInThread(file, options, signal)),
  ]).catch((error: unknown) => {
    if (!signal.aborted) throw error;
    return undefined;
  });
  if (!loaded) setTimeout(() => process.kill(process.pid, 'SIGKILL'), STUCK_MILLISECONDS).unref();
  return loaded;
}
