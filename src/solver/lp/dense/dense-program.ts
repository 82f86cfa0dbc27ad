import type { Kernel } from '../../kernel/kernel.js';
import { Random } from '../../tools/random.js';
import { AT_LOWER, AT_UPPER, BASIC, type Basis, type ColumnData } from '../engine.js';
import type { Entries, LinearProgram, LpSolution, RowData } from '../engine.js';
import { MOST_TERMS } from './columns.js';
import { blockingVariable, pivotOut } from './dual.js';
import { Inverse, NONE } from './inverse.js';
import { estimate, optimize } from './optimize.js';
import { blockingPlace } from './primal.js';
import { Tableau } from './tableau.js';

/** The simplex method lost its way in rounding errors. */
export class DenseFailure extends Error {}

/** The new index of each of `count` items, or −1 for those that go. */
function indicesWithout(count: number, gone: readonly number[]): Int32Array {
  const indices = new Int32Array(count);
  for (const index of gone) indices[index] = -1;
  for (let index = 0, kept = 0; index < count; index++) if (indices[index] === 0) indices[index] = kept++;
  return indices;
}

function largestOf(values: Float64Array, count: number): number {
  let best = 0;
  for (let index = 1; index < count; index++) if (Math.abs(values[index]) > Math.abs(values[best])) best = index;
  return best;
}

/** An LP whose inverse survives every change, so that a solve costs only its pivots. */
export class DenseProgram implements LinearProgram {
  private readonly tableau: Tableau;
  private readonly spare: Inverse;
  private readonly random = new Random(0);
  /** The tableau's variables, by column and by row. */
  private columns: number[] = [];
  private slacks: number[] = [];

  constructor(kernel: Kernel) {
    this.tableau = new Tableau(kernel);
    this.spare = new Inverse(kernel);
  }

  get rowCount(): number {
    return this.slacks.length;
  }

  /** False if so many more entries might be too many different ones. */
  hasRoomFor(lines: Entries[]): boolean {
    let terms = this.tableau.columns.termCount + 3 * (this.rowCount + lines.length);
    for (const { values } of lines) for (let at = 0; at < values.length; at++) if (Math.abs(values[at]) !== 1) terms++;
    return terms < MOST_TERMS;
  }

  addRows(rows: RowData[]): void {
    if (rows.length === 0) return;
    const { tableau } = this;
    const { inverse } = tableau;
    const entries = rows.map(({ indices, values }) => ({ indices: indices.map((at) => this.columns[at]), values }));
    tableau.reserveRows(inverse.size + rows.length);
    tableau.columns.addRows(inverse.size, entries);
    rows.forEach(({ lower, upper }, index) => {
      const { indices, values } = entries[index];
      const row = inverse.size;
      inverse.solution.fill(0, 0, row);
      for (let entry = 0; entry < indices.length; entry++) {
        const place = tableau.placeOf[indices[entry]];
        if (place !== NONE) inverse.solution[place] = values[entry];
      }
      inverse.addRow();
      this.slacks.push(tableau.addVariable({ indices: [row], values: [-1] }, 0, lower, upper, row));
      tableau.seat(this.slacks[row], row);
    });
  }

  addColumns(columns: ColumnData[]): void {
    for (const column of columns) this.columns.push(this.tableau.addVariable(column, column.cost, 0, Infinity, NONE));
  }

  deleteRows(ascending: number[]): void {
    if (ascending.length === 0) return;
    const { tableau } = this;
    const { inverse, placeOf, basic } = tableau;
    const gone = ascending.map((row) => this.slacks[row]);
    const tight = gone.filter((slack) => placeOf[slack] === NONE);
    if (tight.length > 0) tableau.computeValues();
    for (const slack of gone) [tableau.lower[slack], tableau.upper[slack]] = [-Infinity, Infinity];
    for (const slack of tight) this.bringIn(slack, gone);
    for (const slack of gone) {
      const place = placeOf[slack];
      inverse.dropPlace(place);
      tableau.seat(basic[inverse.size], place);
    }
    this.forget(gone, ascending);
  }

  deleteColumns(ascending: number[]): void {
    if (ascending.length === 0) return;
    const { tableau } = this;
    const gone = ascending.map((column) => this.columns[column]);
    for (const variable of gone) tableau.upper[variable] = tableau.direction[variable] = 0;
    const inBasis = gone.filter((variable) => tableau.placeOf[variable] !== NONE);
    if (inBasis.length > 0) this.refresh();
    for (const variable of inBasis) this.takeOut(tableau.placeOf[variable]);
    this.forget(gone, []);
  }

  setCost(column: number, cost: number): void {
    this.tableau.cost[this.columns[column]] = cost;
  }

  /** It chooses the method by the state of the basis. */
  solve(_method: 'primal' | 'dual', seconds: number): LpSolution | undefined {
    const { tableau, columns } = this;
    const before = tableau.pivots;
    const outcome = optimize(tableau, this.random, seconds);
    if (outcome === 'failed') throw new DenseFailure();
    if (outcome === 'late') return undefined;
    const values = new Float64Array(columns.length);
    for (let column = 0; column < columns.length; column++) {
      const place = tableau.placeOf[columns[column]];
      if (place !== NONE) values[column] = Math.max(0, tableau.value[place]);
    }
    const duals = tableau.duals.slice(0, this.rowCount);
    return { objective: tableau.objective, values, duals, pivots: tableau.pivots - before };
  }

  estimateWith(row: RowData, pivots: number): number {
    const { tableau, spare } = this;
    this.addRows([row]);
    this.refresh();
    const state = [tableau.basic, tableau.placeOf, tableau.direction, tableau.edge];
    const saved = state.map((array) => array.slice());
    spare.copyFrom(tableau.inverse);
    const objective = estimate(tableau, this.random, pivots);
    tableau.inverse.copyFrom(spare);
    state.forEach((array, index) => array.set(saved[index]));
    this.deleteRows([this.rowCount - 1]);
    return objective;
  }

  basis(): Basis {
    const { placeOf, direction } = this.tableau;
    const statusOf = (variable: number): number =>
      placeOf[variable] !== NONE ? BASIC : direction[variable] < 0 ? AT_UPPER : AT_LOWER;
    return {
      colStatus: Int32Array.from(this.columns.map(statusOf)),
      rowStatus: Int32Array.from(this.slacks.map(statusOf)),
    };
  }

  setBasis({ colStatus, rowStatus }: Basis): void {
    const { tableau, columns, slacks } = this;
    slacks.forEach((slack, row) => tableau.rest(slack, rowStatus[row] === AT_UPPER && tableau.upper[slack] < Infinity));
    tableau.invert([
      ...columns.filter((_, column) => colStatus[column] === BASIC),
      ...slacks.filter((_, row) => rowStatus[row] === BASIC),
    ]);
  }

  /** Builds the same LP in an empty program. */
  copyInto(other: LinearProgram): void {
    const { lower, upper, cost, columns } = this.tableau;
    other.addRows(this.slacks.map((slack) => ({ lower: lower[slack], upper: upper[slack], indices: [], values: [] })));
    other.addColumns(this.columns.map((variable) => ({ cost: cost[variable], ...columns.entriesOf(variable) })));
  }

  dispose(): void {
    this.tableau.dispose();
    this.spare.dispose();
  }

  private refresh(): void {
    this.tableau.computeValues();
    this.tableau.computeDuals();
  }

  /** Makes a freed slack basic, if it can by a step that keeps the values feasible and lowers the objective. */
  private bringIn(slack: number, freed: number[]): void {
    const { tableau } = this;
    const { lower, upper, value, basic } = tableau;
    const column = tableau.solveColumn(slack);
    const way = -tableau.direction[slack] || 1;
    let place = blockingPlace(tableau, way);
    if (place === NONE) {
      const open = column.slice(0, tableau.inverse.size).map((entry, at) => (freed.includes(basic[at]) ? 0 : entry));
      place = largestOf(open, open.length);
    }
    const leaving = basic[place];
    const isAtUpper = upper[leaving] < Infinity && (way * column[place] < 0 || lower[leaving] === -Infinity);
    tableau.move(slack, (value[place] - (isAtUpper ? upper : lower)[leaving]) / column[place]);
    value[place] = 0;
    tableau.exchange(slack, place, isAtUpper);
  }

  /** Takes a column out of the basis, if it can by a step that keeps the duals feasible. */
  private takeOut(place: number): void {
    const { tableau } = this;
    let entering = blockingVariable(tableau, place, 1);
    if (entering === NONE) entering = this.slacks[largestOf(tableau.pivotRow, this.rowCount)];
    pivotOut(tableau, place, entering, false);
  }

  private forget(gone: number[], rows: number[]): void {
    const variables = indicesWithout(this.tableau.columns.count, gone);
    this.tableau.renumber(variables, indicesWithout(this.rowCount, rows));
    const renumbered = (old: number[]): number[] => old.map((one) => variables[one]).filter((one) => one >= 0);
    this.columns = renumbered(this.columns);
    this.slacks = renumbered(this.slacks);
  }
}
