import { BANDS } from '../../kernel/calls.js';
import type { Kernel } from '../../kernel/kernel.js';
import { grown } from '../../tools/arrays.js';

export const NONE = -1;
/** Smaller numbers are rounding errors, and dropping them keeps sparse pivots cheap. */
const NOISE = 1e-13;

/**
 * B⁻¹ in full, for the system A x − s = 0. A row whose slack is basic has a unit column in it, so only the columns of
 * the tight rows are stored, each in a slot. The rows of B⁻¹ are the places of the basis.
 */
export class Inverse {
  /** Of the LP's rows, and so of places. */
  size = 0;
  slots = 0;
  /** By row, or NONE. */
  slotOf = new Int32Array(0);
  /** By place: the row whose slack is there, or NONE. */
  slackAt = new Int32Array(0);
  /** By place: the last `solve`. */
  solution!: Float64Array;
  /** By place: the squared length of its stored row, where asked for. */
  squares!: Float64Array;
  private rowIn = new Int32Array(0);
  private capacity = 0;
  private matrix!: Float64Array;
  /** Scratch, by slot. */
  private pivotRow!: Float64Array;
  private combined!: Float64Array;
  private offsets!: Int32Array;

  constructor(private readonly kernel: Kernel) {
    this.allocate(12);
  }

  private get stride(): number {
    return 8 * this.capacity;
  }

  private get width(): number {
    return 8 * ((this.slots + 3) & ~3);
  }

  /** Makes every slack basic, at the place of its row. */
  reset(): void {
    this.matrix.fill(0, 0, this.size * this.capacity);
    this.slots = 0;
    this.slotOf.fill(NONE);
    for (let place = 0; place < this.size; place++) this.slackAt[place] = place;
  }

  reserve(size: number): void {
    if (size + 4 <= this.capacity) return;
    const { matrix, capacity, solution, squares, pivotRow, combined, offsets } = this;
    // An odd number of 32 bytes apart, rows do not fight over the cache's sets.
    this.allocate(8 * Math.ceil((1.2 * size) / 8) + 12);
    for (let place = 0; place < this.size; place++)
      this.matrix.set(matrix.subarray(place * capacity, place * capacity + this.slots), place * this.capacity);
    this.kernel.release(matrix, solution, squares, pivotRow, combined, offsets);
  }

  /** Adds a row with its slack basic, at the last place. Its entries in the basic columns must be in `solution`. */
  addRow(): void {
    const { matrix, size, stride } = this;
    const { byteOffset: address } = matrix;
    matrix.fill(0, size * this.capacity, (size + 1) * this.capacity);
    this.kernel.calls.combineRows(address, stride, size, this.width, this.solution.byteOffset, address + size * stride);
    this.slotOf[size] = NONE;
    this.slackAt[size] = this.size++;
  }

  /** Drops a place, which must hold a slack, and puts the last one there. */
  dropPlace(place: number): void {
    const { capacity } = this;
    const last = --this.size;
    this.matrix.copyWithin(place * capacity, last * capacity, (last + 1) * capacity);
    this.slackAt[place] = this.slackAt[last];
  }

  /** @param rows The new index of each. Those that go must have been dropped. */
  renumber(rows: Int32Array): void {
    const { slackAt, slotOf, rowIn } = this;
    for (let place = 0; place < this.size; place++) if (slackAt[place] !== NONE) slackAt[place] = rows[slackAt[place]];
    slotOf.fill(NONE);
    for (let slot = 0; slot < this.slots; slot++) slotOf[(rowIn[slot] = rows[rowIn[slot]])] = slot;
  }

  /** solution = B⁻¹ · vector, where the vector is by row. */
  solve(vector: Float64Array): void {
    const { size, slots, rowIn, slackAt, offsets, pivotRow: values, solution } = this;
    let count = 0;
    for (let slot = 0; slot < slots; slot++) {
      if (vector[rowIn[slot]] === 0) continue;
      offsets[count] = 8 * slot;
      values[count++] = vector[rowIn[slot]];
    }
    const { multiplySparse } = this.kernel.calls;
    multiplySparse(
      this.matrix.byteOffset,
      this.stride,
      size,
      offsets.byteOffset,
      values.byteOffset,
      count,
      solution.byteOffset,
    );
    for (let place = 0; place < size; place++) {
      const value = slackAt[place] === NONE ? solution[place] : solution[place] - vector[slackAt[place]];
      solution[place] = Math.abs(value) > NOISE ? value : 0;
    }
  }

  /** out = solution · B⁻¹, by row. */
  solveTransposed(out: Float64Array): void {
    const { matrix, solution, combined } = this;
    this.kernel.calls.combineRows(
      matrix.byteOffset,
      this.stride,
      this.size,
      this.width,
      solution.byteOffset,
      combined.byteOffset,
    );
    this.spread(combined, 0, out);
    for (let place = 0; place < this.size; place++)
      if (this.slackAt[place] !== NONE) out[this.slackAt[place]] = -solution[place];
  }

  /** One row of B⁻¹, by row of the LP. */
  readRow(place: number, out: Float64Array): void {
    this.spread(this.matrix, place * this.capacity, out);
    if (this.slackAt[place] !== NONE) out[this.slackAt[place]] = -1;
  }

  measureRows(): void {
    this.kernel.calls.squareRows(this.matrix.byteOffset, this.stride, this.size, this.width, this.squares.byteOffset);
  }

  /**
   * Puts at a place the column whose `solution` this is. It keeps `squares` up to date, unless it is to give
   * solution · B⁻¹, as that was, in `transposed`.
   *
   * @param slack The row of that column, if it is a slack's.
   */
  pivot(place: number, slack: number, transposed?: Float64Array): void {
    const { matrix, capacity, size, solution, pivotRow, combined, slackAt, squares } = this;
    const row = place * capacity;
    if (slackAt[place] !== NONE) {
      matrix[row + this.slots] = -1;
      this.rowIn[this.slots] = slackAt[place];
      this.slotOf[slackAt[place]] = this.slots++;
    }
    const pivot = solution[place];
    const { width } = this;
    for (let slot = 0; slot < width >> 3; slot++) {
      const value = matrix[row + slot];
      combined[slot] = pivot * value;
      matrix[row + slot] = pivotRow[slot] = Math.abs(value) > NOISE ? value / pivot : 0;
    }
    solution[place] = 0;
    const { eliminate, squareRows } = this.kernel.calls;
    const sum = transposed ? combined.byteOffset : 0;
    eliminate(
      matrix.byteOffset,
      this.stride,
      size,
      width,
      solution.byteOffset,
      pivotRow.byteOffset,
      squares.byteOffset,
      sum,
    );
    squareRows(pivotRow.byteOffset, 0, 1, width, squares.byteOffset + 8 * place);
    solution[place] = pivot;
    if (transposed) {
      this.spread(combined, 0, transposed);
      for (let other = 0; other < size; other++)
        if (slackAt[other] !== NONE) transposed[slackAt[other]] = -solution[other];
    }
    slackAt[place] = slack;
    if (slack === NONE) return;
    this.dropSlot(slack);
    squares[place] = Math.max(0, squares[place] - 1);
  }

  copyFrom(other: Inverse): void {
    if (this.capacity !== other.capacity) {
      this.dispose();
      this.allocate(other.capacity);
    }
    this.size = other.size;
    this.slots = other.slots;
    this.matrix.set(other.matrix.subarray(0, other.size * other.capacity));
    this.slotOf.set(other.slotOf);
    this.slackAt.set(other.slackAt);
    this.rowIn.set(other.rowIn);
  }

  dispose(): void {
    this.kernel.release(this.matrix, this.solution, this.squares, this.pivotRow, this.combined, this.offsets);
  }

  private allocate(capacity: number): void {
    const floats = (): Float64Array => this.kernel.array(Float64Array, capacity);
    this.matrix = this.kernel.array(Float64Array, capacity * capacity);
    [this.solution, this.squares, this.pivotRow] = [floats(), floats(), floats()];
    this.combined = this.kernel.array(Float64Array, (1 + BANDS) * capacity);
    this.offsets = this.kernel.array(Int32Array, capacity);
    [this.slotOf, this.slackAt, this.rowIn] = [this.slotOf, this.slackAt, this.rowIn].map((array) =>
      grown(array.subarray(0, capacity), capacity),
    );
    this.capacity = capacity;
  }

  private spread(bySlot: Float64Array, start: number, out: Float64Array): void {
    const { slotOf } = this;
    for (let row = 0; row < this.size; row++) out[row] = slotOf[row] === NONE ? 0 : bySlot[start + slotOf[row]];
  }

  private dropSlot(row: number): void {
    const { matrix, capacity, slotOf, rowIn } = this;
    const slot = slotOf[row];
    const last = --this.slots;
    for (let start = 0, end = this.size * capacity; start < end; start += capacity) {
      matrix[start + slot] = matrix[start + last];
      matrix[start + last] = 0;
    }
    slotOf[(rowIn[slot] = rowIn[last])] = slot;
    slotOf[row] = NONE;
  }
}
