export function range(count: number): number[] {
  const numbers = new Array<number>(count);
  for (let index = 0; index < count; index++) numbers[index] = index;
  return numbers;
}

export function sumOver(indices: readonly number[], values: ArrayLike<number>): number {
  let sum = 0;
  for (let position = 0; position < indices.length; position++) sum += values[indices[position]];
  return sum;
}

export function total(values: Float64Array | Int32Array | readonly number[]): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

/** A longer copy. */
export function grown<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const longer = new (array.constructor as new (length: number) => T)(length);
  longer.set(array);
  return longer;
}

/** Sorts the first `count` items by rising key, moving the keys with them. */
export function sortByKey(items: Int32Array, keys: Float64Array, count: number): void {
  // Shell sort: short lists are the rule, and the built-in sort would call a comparator and allocate.
  let step = 1;
  while (step * 6 < count) step = step * 3 + 1;
  for (; step > 0; step = (step / 3) | 0) {
    for (let next = step; next < count; next++) {
      const item = items[next];
      const key = keys[next];
      let place = next;
      for (; place >= step && keys[place - step] > key; place -= step) {
        items[place] = items[place - step];
        keys[place] = keys[place - step];
      }
      items[place] = item;
      keys[place] = key;
    }
  }
}

/** The `count` indices below `limit` with the smallest finite keys, smallest first. */
export function smallest(count: number, limit: number, key: (index: number) => number): number[] {
  const indices: number[] = [];
  const keys: number[] = [];
  for (let index = 0; index < limit && count > 0; index++) {
    const value = key(index);
    if (value >= (keys.length < count ? Infinity : keys[count - 1])) continue;
    let place = Math.min(keys.length, count - 1);
    for (; place > 0 && keys[place - 1] > value; place--) {
      keys[place] = keys[place - 1];
      indices[place] = indices[place - 1];
    }
    keys[place] = value;
    indices[place] = index;
  }
  return indices;
}
