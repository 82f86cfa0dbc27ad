import { setTimeout as sleep } from 'node:timers/promises';
import { FileFault } from '../load/file-fault.js';
import { unplacedError } from '../model/diagnostic.js';
import { emptyResult } from '../model/result.js';
import { writeRecord } from './folder.js';
import { outcomeOf, type Outcome, type Task } from './messages.js';
import { batchInfo, digest, finishedRecord, type BatchRequest } from './record.js';
import { SolvingProcess } from './solving-process.js';

/** Ctrl-C and `scancel` signal every process, and a child's death may be heard of first. That is no crash. */
const SIGNAL_GRACE_MILLISECONDS = 200;

export interface BatchControl {
  jobs: number;
  signal: AbortSignal;
  onOutcome(instance: string, outcome: Outcome): void;
}

async function recordCrash({ request, instance }: Task, cause: string): Promise<Outcome> {
  // The process may have died just after writing, or while it looked at an earlier result.
  const finished = finishedRecord(request, instance);
  if (finished) return outcomeOf('skipped', finished);
  const result = emptyResult('unknown', null, [unplacedError('fault', `The solve crashed: ${cause}.`, instance)]);
  const inputs = [digest(request.folder, instance)];
  const batch = batchInfo(request, instance, { finished: false, inputs, fileOptions: {}, fleet: null, memory: null });
  await writeRecord(request.folder, instance, { ...result, batch });
  return outcomeOf('crashed', result);
}

/** Resolves once every instance has a result or the signal aborts. Rejects if a result cannot be written. */
export async function runBatch(instances: string[], request: BatchRequest, control: BatchControl): Promise<void> {
  const processes = Array.from({ length: Math.min(control.jobs, instances.length) }, () => new SolvingProcess());
  let next = 0;
  let stopped = control.signal.aborted;
  const stop = (): void => {
    stopped = true;
    for (const solving of processes) solving.end();
  };

  const work = async (solving: SolvingProcess): Promise<void> => {
    while (!stopped && next < instances.length) {
      const task = { request, instance: instances[next++] };
      const reply = await solving.run(task);
      if (reply.type === 'unwritten') throw new FileFault(reply.message);
      if (reply.type === 'done') control.onOutcome(task.instance, reply.outcome);
      else {
        if (!stopped) await sleep(SIGNAL_GRACE_MILLISECONDS);
        if (!stopped) control.onOutcome(task.instance, await recordCrash(task, reply.cause));
      }
    }
    solving.end();
  };

  control.signal.addEventListener('abort', stop);
  try {
    await Promise.all(processes.map(work));
  } finally {
    control.signal.removeEventListener('abort', stop);
    stop();
  }
}
