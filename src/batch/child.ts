// A solving process of a batch (dist/batch-child.cjs). It takes one task at a time from its parent.
import { FileFault } from '../load/file-fault.js';
import { prepareWorker } from '../run/workers.js';
import type { Reply, Task } from './messages.js';
import { solveInstance } from './solve-instance.js';

const SAMPLE_MILLISECONDS = 50;
/** Memory that one solve left behind must not count against the next, so a process holding more than this retires. */
const MOST_KEPT_MEGABYTES = 400;

const megabytes = (): number => Math.ceil(process.memoryUsage.rss() / 2 ** 20);
const send = (reply: Reply): void => void process.send?.(reply, () => {});

async function perform(task: Task): Promise<Reply> {
  const { memoryLimit = Infinity } = task.request;
  let peak = 0;
  const sample = (): number => (peak = Math.max(peak, megabytes()));
  const watch = setInterval(() => {
    if (sample() > memoryLimit) send({ type: 'crashed', cause: `it ran out of memory (--memory ${memoryLimit})` });
  }, SAMPLE_MILLISECONDS);
  try {
    const outcome = await solveInstance(task, sample);
    return {
      type: 'done',
      outcome,
      spent: outcome.how === 'solved' && megabytes() > Math.min(MOST_KEPT_MEGABYTES, memoryLimit / 2),
    };
  } catch (error) {
    if (error instanceof FileFault) return { type: 'unwritten', message: error.message };
    return { type: 'crashed', cause: (error instanceof Error ? error.message : String(error)).replace(/\.$/, '') };
  } finally {
    clearInterval(watch);
  }
}

prepareWorker();
// The channel closes however the parent ends, SIGKILL included. Unlike process.exit, this waits for no thread.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
// What a hang-up means is for the parent to decide.
process.on('SIGHUP', () => {});
process.on('message', (task) => void perform(task as Task).then(send));
