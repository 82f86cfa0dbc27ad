// The chance in a step of string removals (Christiaens and Vanden Berghe 2020), whatever holds the plan.
import { sortByKey } from '../../tools/arrays.js';
import type { Random } from '../../tools/random.js';

const SPLIT_STRING_RATE = 0.5;
const LONGER_GAP_RATE = 0.9;

/** How many customers in the middle of a string stay, of the `spare` others on its route. */
export function drawGap(length: number, spare: number, random: Random): number {
  if (length === 1 || spare === 0 || random.next() >= SPLIT_STRING_RATE) return 0;
  let gap = 1;
  while (gap < spare && random.next() < LONGER_GAP_RATE) gap++;
  return gap;
}

/** The order in which customers are put back. */
export class Ordering {
  private readonly keys: Float64Array;

  /** @param distances By customer: from its depot. */
  constructor(
    private readonly sizes: Float64Array,
    private readonly distances: Float64Array,
    private readonly random: Random,
  ) {
    this.keys = new Float64Array(sizes.length);
  }

  /** At random, by falling size, far first or near first, in the ratio 4 : 4 : 2 : 1. */
  sort(customers: Int32Array, count: number): void {
    const { keys, random } = this;
    random.shuffle(customers, count);
    const rule = random.below(11);
    if (rule < 4) return;
    const values = rule < 8 ? this.sizes : this.distances;
    const sign = rule < 10 ? -1 : 1;
    for (let index = 0; index < count; index++) keys[index] = sign * values[customers[index]];
    sortByKey(customers, keys, count);
  }
}
