import type { Kernel } from '../../kernel/kernel.js';
import type { Entries } from '../engine.js';

/** Columns are padded to a multiple of this many terms. */
const STEP = 4;
const PADDING = 0;

/** The term that adds 1 in a row. The next one takes 1 away. */
const termOf = (row: number): number => 2 * row + 2;
const rowOf = (term: number): number => (term >> 1) - 1;

/**
 * A sparse matrix of small whole numbers. An entry of 2 is two terms of 1, so that pricing a column, which is most of
 * a pivot's work, needs no multiplication.
 */
export class Columns {
  count = 0;
  private starts: Int32Array;
  private terms: Uint16Array;
  /** By term: the values of two row vectors. */
  private pairs: Float64Array;
  /** By column: the products with those two. */
  products: Float64Array;

  constructor(private readonly kernel: Kernel) {
    this.starts = kernel.array(Int32Array, 256);
    this.terms = kernel.array(Uint16Array, 4096);
    this.pairs = kernel.array(Float64Array, 512);
    this.products = kernel.array(Float64Array, 512);
  }

  get termCount(): number {
    return this.starts[this.count];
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
    let end = this.termCount;
    let needed = end + STEP;
    for (let entry = 0; entry < values.length; entry++) needed += Math.abs(values[entry]);
    this.reserve(needed);
    for (let entry = 0; entry < values.length; entry++) end = this.write(end, indices[entry], values[entry]);
    this.starts[++this.count] = this.pad(end);
  }

  /** @param rows Their indices are columns. */
  addRows(first: number, rows: Entries[]): void {
    const { count, kernel } = this;
    const room = new Int32Array(count);
    let needed = this.termCount + STEP * count;
    for (const { indices, values } of rows) {
      for (let entry = 0; entry < indices.length; entry++) {
        room[indices[entry]] += Math.abs(values[entry]);
        needed += Math.abs(values[entry]);
      }
    }
    if (this.pairs.length < 2 * termOf(first + rows.length))
      this.pairs = kernel.grown(this.pairs, 4 * termOf(first + rows.length));
    const { starts, terms: old } = this;
    const terms = (this.terms = kernel.array(Uint16Array, Math.max(needed, old.length)));
    const ends = new Int32Array(count);
    for (let column = 0, from = 0, end = 0; column < count; column++) {
      for (const last = starts[column + 1]; from < last; from++) if (old[from] !== PADDING) terms[end++] = old[from];
      ends[column] = end;
      end = starts[column + 1] = this.pad(end + room[column]);
    }
    kernel.release(old);
    rows.forEach(({ indices, values }, row) => {
      for (let entry = 0; entry < indices.length; entry++)
        ends[indices[entry]] = this.write(ends[indices[entry]], first + row, values[entry]);
    });
  }

  /** Each map gives the new index, or −1 for one that goes. */
  renumber(columns: Int32Array, rows: Int32Array): void {
    const { starts, terms } = this;
    let kept = 0;
    for (let column = 0, from = 0, end = 0; column < columns.length; column++) {
      const last = starts[column + 1];
      for (; from < last && columns[column] >= 0; from++) {
        const term = terms[from];
        if (term !== PADDING && rows[rowOf(term)] >= 0) terms[end++] = termOf(rows[rowOf(term)]) + (term & 1);
      }
      from = last;
      if (columns[column] >= 0) end = starts[++kept] = this.pad(end);
    }
    this.count = kept;
  }

  /** Adds a multiple of a column to a vector by row. */
  addTo(vector: Float64Array, column: number, factor: number): void {
    const { terms } = this;
    for (let at = this.starts[column], end = this.starts[column + 1]; at < end && terms[at] !== PADDING; at++)
      vector[rowOf(terms[at])] += terms[at] & 1 ? -factor : factor;
  }

  productWith(vector: Float64Array, column: number): number {
    const { terms } = this;
    let sum = 0;
    for (let at = this.starts[column], end = this.starts[column + 1]; at < end && terms[at] !== PADDING; at++)
      sum += terms[at] & 1 ? -vector[rowOf(terms[at])] : vector[rowOf(terms[at])];
    return sum;
  }

  entriesOf(column: number): Entries {
    const entries = new Map<number, number>();
    for (const term of this.terms.subarray(this.starts[column], this.starts[column + 1]))
      if (term !== PADDING) entries.set(rowOf(term), (entries.get(rowOf(term)) ?? 0) + (term & 1 ? -1 : 1));
    return { indices: [...entries.keys()], values: [...entries.values()] };
  }

  /** Fills in `products`, with 0 for the columns that are not wanted. */
  price(first: Float64Array, second: Float64Array, rows: number, wanted: Int8Array): void {
    const { pairs, starts, terms, products } = this;
    for (let row = 0, at = 2 * termOf(0); row < rows; row++, at += 4) {
      pairs[at + 2] = -(pairs[at] = first[row]);
      pairs[at + 3] = -(pairs[at + 1] = second[row]);
    }
    const { priceColumns } = this.kernel.calls;
    priceColumns(
      starts.byteOffset,
      terms.byteOffset,
      wanted.byteOffset,
      this.count,
      pairs.byteOffset,
      products.byteOffset,
    );
  }

  dispose(): void {
    this.kernel.release(this.starts, this.terms, this.pairs, this.products);
  }

  private reserve(needed: number): void {
    if (needed > this.terms.length) this.terms = this.kernel.grown(this.terms, 2 * needed);
  }

  private write(end: number, row: number, value: number): number {
    for (let left = Math.abs(value); left > 0; left--) this.terms[end++] = termOf(row) + Number(value < 0);
    return end;
  }

  private pad(end: number): number {
    while (end % STEP !== 0) this.terms[end++] = PADDING;
    return end;
  }
}
