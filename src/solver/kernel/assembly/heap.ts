// Blocks of memory in sizes that are powers of two, for all the threads that share it.
const LOCK: usize = 0;
const USED: usize = 4;
/** By the logarithm of the size: the first free block. Each holds the address of the next. */
const FREE_LISTS: usize = 64;
/** Below this lie the job that is being shared out, each thread's scratch, and the compiler's own data. */
const START: usize = 4096;
const LARGEST_BLOCK: usize = 1 << 30;

function sizeClass(bytes: usize): usize {
  return 32 - clz<u32>(<u32>max<usize>(bytes, 64) - 1);
}

function lock(): void {
  while (atomic.cmpxchg<i32>(LOCK, 0, 1) != 0);
}

function unlock(): void {
  atomic.store<i32>(LOCK, 0);
}

function takeFresh(bytes: usize): usize {
  const block = START + load<usize>(USED);
  const missingPages = <i32>((block + bytes + 0xffff) >> 16) - memory.size();
  // Growing is slow, so it takes a quarter more where it can.
  if (missingPages > 0 && memory.grow(missingPages + (memory.size() >> 2)) < 0 && memory.grow(missingPages) < 0)
    return 0;
  store<usize>(USED, block + bytes - START);
  return block;
}

/** 0 if there is no room. The block holds anything. */
export function allocate(bytes: usize): usize {
  if (bytes > LARGEST_BLOCK) return 0;
  const list = FREE_LISTS + 4 * sizeClass(bytes);
  lock();
  let block = load<usize>(list);
  if (block) store<usize>(list, load<usize>(block));
  else block = takeFresh((<usize>1) << sizeClass(bytes));
  unlock();
  return block;
}

export function allocateZeros(bytes: usize): usize {
  const block = allocate(bytes);
  if (block) memory.fill(block, 0, bytes);
  return block;
}

/** Far faster than a typed array's own, in shared memory. */
export function fill(start: usize, byte: u8, count: usize): void {
  memory.fill(start, byte, count);
}

/** A larger block, which takes the place of one that is full. If there is no room it gives 0, and the old one stays. */
export function enlarge(block: usize, bytes: usize, moreBytes: usize): usize {
  const larger = allocate(moreBytes);
  if (!larger) return 0;
  memory.copy(larger, block, bytes);
  release(block, bytes);
  return larger;
}

export function release(block: usize, bytes: usize): void {
  if (!block) return;
  const list = FREE_LISTS + 4 * sizeClass(bytes);
  lock();
  store<usize>(block, load<usize>(list));
  store<usize>(list, block);
  unlock();
}

export function emptyHeap(): void {
  store<usize>(USED, 0);
  memory.fill(FREE_LISTS, 0, 4 * 32);
}
