// One thread posts a job of many tasks and works on them, and any other may join in. No task depends on who does it, so
// a search takes the same steps on any number of threads.
import { joinBest, Joins, markUsefulArcs } from './joins';
import { Pool, priceRoutes, ROUTES_A_TASK } from './pool';
import { Scratch } from './scratch';
import { settle } from './settle';
import { Sweep } from './sweep';

const SETTLE = 0;
const JOIN = 1;
const MARK = 2;
const PRICE = 3;
const NODES_A_TASK: usize = 4;

@unmanaged
class Job {
  kind: i32;
  /** A sweep, or a pool to price. */
  subject: usize;
  /** What the kind takes beside a node. */
  first: i32;
  second: i32;
  third: i32;
}

// Fixed addresses, in cache lines of their own.
const JOB: usize = 256;
const UNCLAIMED: usize = 320;
const UNFINISHED: usize = 384;

function runTask(task: usize, scratch: Scratch): void {
  const job = changetype<Job>(JOB);
  if (job.kind == PRICE) return priceRoutes(changetype<Pool>(job.subject), task);
  const sweep = changetype<Sweep>(job.subject);
  // Only an arc's tail may be the end.
  const end = min((task + 1) * NODES_A_TASK, sweep.rules.size - <usize>(job.kind != MARK));
  let made: usize = 0;
  scratch.steps = 0;
  scratch.isFull = false;
  for (let node = task * NODES_A_TASK; node < end; node++) {
    made -= sweep.front(node).count;
    if (job.kind == SETTLE) settle(sweep, job.first, job.second, job.third, node, scratch);
    else if (job.kind == JOIN) joinBest(sweep, changetype<Joins>(job.first), node, scratch);
    else markUsefulArcs(sweep, job.first, node, scratch);
    made += sweep.front(node).count;
  }
  const at = changetype<usize>(sweep);
  atomic.add<u64>(at + offsetof<Sweep>('steps'), scratch.steps);
  if (made) atomic.add<u32>(at + offsetof<Sweep>('made'), made);
  if (scratch.isFull) atomic.add<u32>(at + offsetof<Sweep>('overflows'), 1);
}

/** False if there was none to claim. The poster takes tasks from the front and others from the back, so each tends to get the same nodes. */
function runNext(scratch: Scratch, isPoster: bool): bool {
  for (;;) {
    const range = atomic.load<u32>(UNCLAIMED);
    const first = range >> 16;
    const end = range & 0xffff;
    if (first == end) return false;
    if (atomic.cmpxchg<u32>(UNCLAIMED, range, isPoster ? range + 0x10000 : range - 1) != range) continue;
    runTask(isPoster ? first : end - 1, scratch);
    atomic.sub<u32>(UNFINISHED, 1);
    return true;
  }
}

export function runJob(kind: i32, subject: usize, first: i32, second: i32, third: i32, scratch: usize): void {
  const job = changetype<Job>(JOB);
  job.kind = kind;
  job.subject = subject;
  job.first = first;
  job.second = second;
  job.third = third;
  const tasks =
    kind == PRICE
      ? changetype<Pool>(subject).count / ROUTES_A_TASK + 1
      : (changetype<Sweep>(subject).rules.size - 1) / NODES_A_TASK + 1;
  atomic.store<u32>(UNFINISHED, tasks);
  atomic.store<u32>(UNCLAIMED, tasks);
  while (runNext(changetype<Scratch>(scratch), true));
  while (atomic.load<u32>(UNFINISHED));
}

export function isBusy(): bool {
  return atomic.load<u32>(UNFINISHED) != 0;
}

/** Works on other threads' jobs, until it has looked so many times in a row and found none. */
export function help(scratch: usize, looks: i32): void {
  for (let left = looks; left > 0; left--) if (runNext(changetype<Scratch>(scratch), false)) left = looks;
}
