import { emptyHeap, enlarge } from './heap';
import { Label } from './label';

const ENTRY: usize = 16;

/** What one thread works on: labels that it has drafted, and a list of items with keys. */
@unmanaged
export class Scratch {
  drafts: usize;
  draftBytes: usize;
  entries: usize;
  entryBytes: usize;
  count: usize;
  /** Effort since the task began, in about nanoseconds. */
  steps: u64;
  isTaken: i32;
  isFull: bool;

  /** Makes room for one more entry, and a draft of this size. */
  @inline reserve(labelBytes: usize): bool {
    const fits = (this.count + 1) * labelBytes <= this.draftBytes && (this.count + 1) * ENTRY <= this.entryBytes;
    return fits || this.grow(labelBytes);
  }

  @inline draft(index: usize, labelBytes: usize): Label {
    return changetype<Label>(this.drafts + index * labelBytes);
  }

  @inline keyAt(place: usize): f64 {
    return load<f64>(this.entries + ENTRY * place);
  }

  @inline itemAt(place: usize): usize {
    return load<usize>(this.entries + ENTRY * place, 8);
  }

  @inline put(place: usize, key: f64, item: usize): void {
    v128.store(this.entries + ENTRY * place, f64x2.replace_lane(i32x4.splat(item), 0, key));
  }

  /** Shell sort, by rising key. */
  sort(): void {
    const entries = this.entries;
    const end = this.count * ENTRY;
    let gap: usize = 1;
    while (gap * 6 < this.count) gap = gap * 3 + 1;
    for (; gap > 0; gap /= 3) {
      const step = gap * ENTRY;
      for (let next = step; next < end; next += ENTRY) {
        const entry = v128.load(entries + next);
        const key = f64x2.extract_lane(entry, 0);
        let at = next;
        for (; at >= step && load<f64>(entries + at - step) > key; at -= step)
          v128.store(entries + at, v128.load(entries + at - step));
        v128.store(entries + at, entry);
      }
      this.steps += 2 * this.count;
    }
  }

  private grow(labelBytes: usize): bool {
    const draftBytes = max(this.draftBytes, 2 * (this.count + 64) * labelBytes);
    const drafts = enlarge(this.drafts, this.draftBytes, draftBytes);
    if (drafts) {
      this.drafts = drafts;
      this.draftBytes = draftBytes;
    }
    const entryBytes = max(this.entryBytes, 2 * (this.count + 64) * ENTRY);
    const entries = enlarge(this.entries, this.entryBytes, entryBytes);
    if (entries) {
      this.entries = entries;
      this.entryBytes = entryBytes;
    }
    if (!drafts || !entries) this.isFull = true;
    return !this.isFull;
  }
}

/** One for each thread at work, at fixed addresses. */
const FIRST: usize = 1024;
const END: usize = 2048;
const SLOT: usize = 64;

/** The first is the proving thread's. */
export function ownScratch(): Scratch {
  return changetype<Scratch>(FIRST);
}

export function takeScratch(): Scratch {
  let at = FIRST + SLOT;
  while (atomic.cmpxchg<i32>(at + offsetof<Scratch>('isTaken'), 0, 1)) at = at + SLOT < END ? at + SLOT : FIRST + SLOT;
  return changetype<Scratch>(at);
}

export function returnScratch(scratch: Scratch): void {
  atomic.store<i32>(changetype<usize>(scratch) + offsetof<Scratch>('isTaken'), 0);
}

/** No job may be running. */
export function releaseAll(): void {
  memory.fill(FIRST, 0, END - FIRST);
  emptyHeap();
}
