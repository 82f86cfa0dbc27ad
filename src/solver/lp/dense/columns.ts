import type { Kernel } from '../../kernel/kernel.js';
import { grown } from '../../tools/arrays.js';
import type { Entries } from '../engine.js';

/** Columns are padded with term 0 to a multiple of this many. */
const STEP = 4;
export const MOST_TERMS = 2 ** 16;

/**
 * A sparse matrix whose entries are terms: each pair of a row and a value has a number. A row has few values, mostly 1,
 * so pricing multiplies once for each term and then only adds.
 */
export class Columns {
  count = 0;
  termCount = 1;
  private starts: Int32Array;
  private entries: Uint16Array;
  /** By term. */
  private rows = new Int32Array(256);
  private values = new Float64Array(256);
  /** By row: the term of the value 1, and those of other values. */
  private ones: number[] = [];
  private others: Map<number, Map<number, number>> = new Map();
  /** By term, and by column: the products with two row vectors. */
  private pairs: Float64Array;
  products: Float64Array;

  constructor(private readonly kernel: Kernel) {
    this.starts = kernel.array(Int32Array, 256);
    this.entries = kernel.array(Uint16Array, 4096);
    this.pairs = kernel.array(Float64Array, 512);
    this.products = kernel.array(Float64Array, 512);
  }

  lengthOf(column: number): number {
    return this.starts[column + 1] - this.starts[column];
  }

  add({ indices, values }: Entries): void {
    const { kernel } = this;
    if (this.count + 2 > this.starts.length) {
      this.starts = kernel.grown(this.starts, 2 * this.starts.length);
      this.products = kernel.grown(this.products, 2 * this.starts.length);
    }
    let end = this.starts[this.count];
    if (end + values.length + STEP > this.entries.length)
      this.entries = kernel.grown(this.entries, 2 * (end + values.length + STEP));
    for (let entry = 0; entry < values.length; entry++)
      this.entries[end++] = this.termOf(indices[entry], values[entry]);
    this.starts[++this.count] = this.pad(end);
  }

  /** @param rows Their indices are columns. */
  addRows(first: number, rows: Entries[]): void {
    const { count, kernel, starts, entries: old } = this;
    const room = new Int32Array(count);
    let needed = starts[count] + STEP * count;
    for (const { indices } of rows) {
      for (let entry = 0; entry < indices.length; entry++) room[indices[entry]]++;
      needed += indices.length;
    }
    const entries = (this.entries = kernel.array(Uint16Array, Math.max(needed, old.length)));
    const ends = new Int32Array(count);
    for (let column = 0, from = 0, end = 0; column < count; column++) {
      for (const last = starts[column + 1]; from < last; from++) if (old[from] !== 0) entries[end++] = old[from];
      ends[column] = end;
      end = starts[column + 1] = this.pad(end + room[column]);
    }
    kernel.release(old);
    rows.forEach(({ indices, values }, row) => {
      for (let entry = 0; entry < indices.length; entry++)
        entries[ends[indices[entry]]++] = this.termOf(first + row, values[entry]);
    });
  }

  /** Each map gives the new index, or −1 for one that goes. */
  renumber(newColumns: Int32Array, newRows: Int32Array): void {
    const { starts, entries } = this;
    const [rows, values] = [this.rows.slice(0, this.termCount), this.values.slice(0, this.termCount)];
    // Terms are numbered again as they are met, which drops those that are no longer in use.
    const terms = new Int32Array(this.termCount);
    [this.termCount, this.ones, this.others] = [1, [], new Map()];
    let kept = 0;
    for (let column = 0, from = 0, end = 0; column < newColumns.length; column++) {
      const last = starts[column + 1];
      for (; from < last && newColumns[column] >= 0; from++) {
        const term = entries[from];
        if (term !== 0 && newRows[rows[term]] >= 0)
          entries[end++] = terms[term] ||= this.termOf(newRows[rows[term]], values[term]);
      }
      from = last;
      if (newColumns[column] >= 0) end = starts[++kept] = this.pad(end);
    }
    this.count = kept;
  }

  /** Adds a multiple of a column to a vector by row. */
  addTo(vector: Float64Array, column: number, factor: number): void {
    const { entries, rows, values } = this;
    for (let at = this.starts[column], end = this.starts[column + 1]; at < end; at++)
      vector[rows[entries[at]]] += factor * values[entries[at]];
  }

  productWith(vector: Float64Array, column: number): number {
    const { entries, rows, values } = this;
    let sum = 0;
    for (let at = this.starts[column], end = this.starts[column + 1]; at < end; at++)
      sum += vector[rows[entries[at]]] * values[entries[at]];
    return sum;
  }

  entriesOf(column: number): Entries {
    const terms = [...this.entries.subarray(this.starts[column], this.starts[column + 1])].filter((term) => term > 0);
    return { indices: terms.map((term) => this.rows[term]), values: terms.map((term) => this.values[term]) };
  }

  /** Fills in `products`, with 0 for the columns that are not wanted. */
  price(first: Float64Array, second: Float64Array, wanted: Int8Array): void {
    const { pairs, starts, entries, products, rows, values, termCount } = this;
    for (let term = 1; term < termCount; term++) {
      pairs[2 * term] = values[term] * first[rows[term]];
      pairs[2 * term + 1] = values[term] * second[rows[term]];
    }
    const { priceColumns } = this.kernel.calls;
    priceColumns(
      starts.byteOffset,
      entries.byteOffset,
      wanted.byteOffset,
      this.count,
      pairs.byteOffset,
      products.byteOffset,
    );
  }

  dispose(): void {
    this.kernel.release(this.starts, this.entries, this.pairs, this.products);
  }

  private termOf(row: number, value: number): number {
    while (this.ones.length <= row) this.ones.push(0);
    const known = value === 1 ? this.ones[row] : this.others.get(row)?.get(value);
    if (known) return known;
    const term = this.termCount++;
    if (term === this.rows.length) {
      [this.rows, this.values] = [grown(this.rows, 2 * term), grown(this.values, 2 * term)];
      this.pairs = this.kernel.grown(this.pairs, 4 * term);
    }
    this.rows[term] = row;
    this.values[term] = value;
    if (value === 1) this.ones[row] = term;
    else this.others.set(row, (this.others.get(row) ?? new Map()).set(value, term));
    return term;
  }

  private pad(end: number): number {
    while (end % STEP !== 0) this.entries[end++] = 0;
    return end;
  }
}
