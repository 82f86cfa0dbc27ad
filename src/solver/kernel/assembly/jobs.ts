// One thread posts a job of many tasks and works on them, and any other may join in. No task depends on who does it, so
// a search takes the same steps on any number of threads.
import { BANDS, eliminateBand, multiplyBand, Pass, sumBands } from './bands';
import { joinBest, Joins, markUsefulArcs } from './joins';
import { eliminate, multiplySparse } from './matrix';
import { Pool, priceRoutes, ROUTES_A_TASK } from './pool';
import { ownScratch, returnScratch, Scratch, takeScratch } from './scratch';
import { settle } from './settle';
import { Sweep } from './sweep';

const SETTLE = 0;
const JOIN = 1;
const MARK = 2;
const PRICE = 3;
const ELIMINATE = 4;
const MULTIPLY = 5;
/** A smaller matrix is not worth sharing. */
const MANY_ROWS: usize = 200;
const NODES_A_TASK: usize = 4;

@unmanaged
class Job {
  kind: i32;
  /** A sweep, a pool or a pass. */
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
const PASS: usize = 448;

function runTask(task: usize, scratch: Scratch): void {
  const job = changetype<Job>(JOB);
  if (job.kind == PRICE) return priceRoutes(changetype<Pool>(job.subject), task);
  if (job.kind == ELIMINATE) return eliminateBand(changetype<Pass>(job.subject), task);
  if (job.kind == MULTIPLY) return multiplyBand(changetype<Pass>(job.subject), task);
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
function runNext(isPoster: bool): bool {
  for (;;) {
    const range = atomic.load<u32>(UNCLAIMED);
    const first = range >> 16;
    const end = range & 0xffff;
    if (first == end) return false;
    if (atomic.cmpxchg<u32>(UNCLAIMED, range, isPoster ? range + 0x10000 : range - 1) != range) continue;
    const scratch = isPoster ? ownScratch() : takeScratch();
    runTask(isPoster ? first : end - 1, scratch);
    returnScratch(scratch);
    atomic.sub<u32>(UNFINISHED, 1);
    return true;
  }
}

function taskCount(kind: i32, subject: usize): usize {
  if (kind == ELIMINATE || kind == MULTIPLY) return BANDS;
  if (kind == PRICE) return changetype<Pool>(subject).count / ROUTES_A_TASK + 1;
  return (changetype<Sweep>(subject).rules.size - 1) / NODES_A_TASK + 1;
}

export function runJob(kind: i32, subject: usize, first: i32, second: i32, third: i32): void {
  const job = changetype<Job>(JOB);
  job.kind = kind;
  job.subject = subject;
  job.first = first;
  job.second = second;
  job.third = third;
  const tasks = taskCount(kind, subject);
  atomic.store<u32>(UNFINISHED, tasks);
  atomic.store<u32>(UNCLAIMED, tasks);
  while (runNext(true));
  while (atomic.load<u32>(UNFINISHED));
}

function runPass(
  kind: i32,
  matrix: usize,
  stride: usize,
  rows: usize,
  extent: usize,
  first: usize,
  second: usize,
  out: usize,
  combined: usize,
): void {
  const pass = changetype<Pass>(PASS);
  pass.matrix = matrix;
  pass.stride = stride;
  pass.rows = rows;
  pass.extent = extent;
  pass.first = first;
  pass.second = second;
  pass.out = out;
  pass.combined = combined;
  runJob(kind, PASS, 0, 0, 0);
  if (combined) sumBands(pass);
}

/** As `eliminate`. After `combined` there must be room for a row for each band. */
export function eliminateShared(
  matrix: usize,
  stride: usize,
  rows: usize,
  width: usize,
  weights: usize,
  pivotRow: usize,
  squares: usize,
  combined: usize,
): void {
  if (rows < MANY_ROWS) eliminate(matrix, stride, rows, width, weights, pivotRow, squares, combined);
  else runPass(ELIMINATE, matrix, stride, rows, width, weights, pivotRow, squares, combined);
}

export function multiplyShared(
  matrix: usize,
  stride: usize,
  rows: usize,
  offsets: usize,
  values: usize,
  count: usize,
  out: usize,
): void {
  if (rows < MANY_ROWS) multiplySparse(matrix, stride, rows, offsets, values, count, out);
  else runPass(MULTIPLY, matrix, stride, rows, count, offsets, values, out, 0);
}

export function isBusy(): bool {
  return atomic.load<u32>(UNFINISHED) != 0;
}

/** Works on another thread's jobs. False once it has looked so many times in a row and found no task. */
export function help(looks: i32, mostTasks: i32): bool {
  for (let left = looks; left > 0; left--) {
    if (!runNext(false)) continue;
    if (!--mostTasks) return true;
    left = looks;
  }
  return false;
}
