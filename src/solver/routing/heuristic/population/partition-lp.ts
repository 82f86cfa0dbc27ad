// The dual simplex method for set partitioning, with a dense inverse and steepest edges (Forrest and Goldfarb 1992).
// It serves a heuristic on threads that have no engine, so nothing that it returns is a bound.
import { range } from '../../../tools/arrays.js';

const TOLERANCE = 1e-7;
const LEAST_PIVOT = 1e-6;
const NONE = -1;

export interface PartitionColumn {
  /** At least 0. */
  cost: number;
  rows: readonly number[];
  /** Its entry in each of them: 1, or -1 for a surplus. */
  sign: number;
}

/** A basis and the columns that may still enter it. Branching bans columns, and keeps a copy to come back to. */
export class Tableau {
  readonly inverse: Float64Array;
  /** By row: the basic column or NONE, its value, and the squared length of the inverse's row. */
  readonly basic: Int32Array;
  readonly values: Float64Array;
  readonly weights: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly isBanned: Uint8Array;
  /** The first `openCount` are those not banned. */
  readonly open: Int32Array;
  openCount = 0;
  objective = 0;

  constructor(rows: number, columns: number) {
    this.inverse = new Float64Array(rows * rows);
    this.basic = new Int32Array(rows);
    this.values = new Float64Array(rows);
    this.weights = new Float64Array(rows);
    this.reducedCosts = new Float64Array(columns);
    this.isBanned = new Uint8Array(columns);
    this.open = new Int32Array(columns);
  }

  copy(other: Tableau): void {
    for (const part of ['inverse', 'basic', 'values', 'weights', 'reducedCosts', 'isBanned', 'open'] as const)
      this[part].set(other[part]);
    this.openCount = other.openCount;
    this.objective = other.objective;
  }

  ban(isUnwanted: (column: number) => boolean): void {
    const { open, openCount } = this;
    this.openCount = 0;
    for (let index = 0; index < openCount; index++) {
      if (isUnwanted(open[index])) this.isBanned[open[index]] = 1;
      else open[this.openCount++] = open[index];
    }
  }
}

export class PartitionLp {
  /** In multiplications. */
  effort = 0;
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;
  private readonly signs: Int8Array;
  /** The pivot's row, by place among the open columns. */
  private readonly pivotRow: Float64Array;
  private readonly filled: Int32Array;

  constructor(
    private readonly sides: readonly number[],
    private readonly columns: readonly PartitionColumn[],
  ) {
    this.starts = new Int32Array(columns.length + 1);
    columns.forEach(({ rows }, column) => (this.starts[column + 1] = this.starts[column] + rows.length));
    this.entries = new Int32Array(this.starts[columns.length]);
    columns.forEach(({ rows }, column) => this.entries.set(rows, this.starts[column]));
    this.signs = Int8Array.from(columns, ({ sign }) => sign);
    this.pivotRow = new Float64Array(columns.length);
    this.filled = new Int32Array(sides.length);
  }

  /** With no column in the basis, and all duals 0. */
  newTableau(): Tableau {
    const { sides, columns } = this;
    const tableau = new Tableau(sides.length, columns.length);
    sides.forEach((_, row) => (tableau.inverse[row * sides.length + row] = 1));
    tableau.basic.fill(NONE);
    tableau.values.set(sides);
    tableau.weights.fill(1);
    tableau.reducedCosts.set(columns.map(({ cost }) => cost));
    tableau.open.set(range((tableau.openCount = columns.length)));
    return tableau;
  }

  /** One pivot. False at the optimum; if there is no solution, the objective is then Infinity. */
  pivot(tableau: Tableau): boolean {
    const row = this.leavingRow(tableau);
    if (row === NONE) return false;
    const { open, openCount, reducedCosts, values } = tableau;
    const { pivotRow } = this;
    const place = this.enteringPlace(tableau, row);
    if (place === NONE) {
      tableau.objective = Infinity;
      return false;
    }
    const column = open[place];
    const step = Math.max(0, reducedCosts[column]) / pivotRow[place];
    for (let index = 0; index < openCount; index++) reducedCosts[open[index]] -= step * pivotRow[index];
    tableau.objective += step * Math.abs(values[row]);
    this.exchange(tableau, row, column);
    return true;
  }

  private leavingRow({ basic, values, weights, isBanned }: Tableau): number {
    let best = NONE;
    let bestMerit = 0;
    for (let row = 0; row < basic.length; row++) {
      const value = values[row];
      if (value > -TOLERANCE && (value < TOLERANCE || (basic[row] !== NONE && !isBanned[basic[row]]))) continue;
      const merit = (value * value) / Math.max(TOLERANCE, weights[row]);
      if (merit <= bestMerit) continue;
      best = row;
      bestMerit = merit;
    }
    return best;
  }

  /** The ratio test, which among near ties favours the larger pivot. */
  private enteringPlace({ inverse, values, open, openCount, reducedCosts }: Tableau, row: number): number {
    const { starts, entries, signs, pivotRow } = this;
    const first = row * values.length;
    const direction = values[row] > 0 ? 1 : -1;
    let best = NONE;
    let bestRatio = Infinity;
    let effort = 0;
    for (let index = 0; index < openCount; index++) {
      const column = open[index];
      const end = starts[column + 1];
      let sum = 0;
      for (let entry = starts[column]; entry < end; entry++) sum += inverse[first + entries[entry]];
      effort += end - starts[column];
      const slope = (pivotRow[index] = direction * signs[column] * sum);
      const slack = Math.max(0, reducedCosts[column]) + TOLERANCE;
      if (slack >= bestRatio * slope || slope < LEAST_PIVOT) continue;
      best = index;
      bestRatio = slack / slope;
    }
    this.effort += effort + 8 * openCount;
    return best;
  }

  private exchange({ inverse, basic, values, weights }: Tableau, row: number, column: number): void {
    const { filled } = this;
    const size = basic.length;
    const first = row * size;
    const pivot = this.entryOf(inverse, first, column);
    let count = 0;
    let weight = 0;
    for (let at = 0; at < size; at++) {
      const entry = inverse[first + at] / pivot;
      inverse[first + at] = Math.abs(entry) < 1e-12 ? 0 : entry;
      if (Math.abs(entry) >= 1e-12) filled[count++] = at;
      weight += entry * entry;
    }
    basic[row] = column;
    values[row] /= pivot;
    weights[row] = weight;
    for (let other = 0; other < size; other++) {
      const start = other * size;
      const factor = other === row ? 0 : this.entryOf(inverse, start, column);
      if (Math.abs(factor) < 1e-11) continue;
      let product = 0;
      for (let index = 0; index < count; index++) {
        const at = filled[index];
        const entry = inverse[first + at];
        const old = inverse[start + at];
        product += old * entry;
        inverse[start + at] = old - factor * entry;
      }
      values[other] -= factor * values[row];
      weights[other] += factor * (factor * weight - 2 * product);
      this.effort += 2 * count;
    }
    this.effort += size * (8 + this.starts[column + 1] - this.starts[column]);
  }

  private entryOf(inverse: Float64Array, first: number, column: number): number {
    const { starts, entries } = this;
    let sum = 0;
    for (let entry = starts[column]; entry < starts[column + 1]; entry++) sum += inverse[first + entries[entry]];
    return this.signs[column] * sum;
  }
}
