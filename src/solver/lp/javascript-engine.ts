// javascript-lp-solver keeps nothing between solves and returns no duals, so each solve is two: the LP and its dual.
import library from 'javascript-lp-solver';
import { range } from '../tools/arrays.js';
import { Random } from '../tools/random.js';
import type { BinaryProgram, BinarySolution, ColumnData, Engine, LinearProgram } from './engine.js';
import type { LpSolution, RowData } from './engine.js';

interface Bounds {
  lower: number;
  upper: number;
}

/** Its declarations describe the CommonJS build, whose default export lies one level deeper. */
const solver = library as unknown as typeof library.default;

const PRECISION = 1e-10;
const TOLERANCE = 1e-6;
/** Its simplex can cycle or drift on degenerate masters; another order and a nudge to the bounds get it through. */
const NUDGES = [0, 1e-9, 1e-9, 1e-8, 1e-8, 1e-8, 1e-7, 1e-7];

function minimize(
  rows: Bounds[],
  columns: ColumnData[],
  order: number[],
  extra: object = {},
): Float64Array | undefined {
  const constraints = Object.fromEntries(
    rows.map(({ lower, upper }, row) => [
      `r${row}`,
      { ...(lower > -Infinity && { min: lower }), ...(upper < Infinity && { max: upper }) },
    ]),
  );
  const variables = Object.fromEntries(
    order.map((column) => {
      const { cost, indices, values } = columns[column];
      return [`x${column}`, { cost, ...Object.fromEntries(indices.map((row, at) => [`r${row}`, values[at]])) }];
    }),
  );
  const model = { optimize: 'cost', opType: 'min' as const, constraints, variables, ...extra };
  const result = solver.Solve(model, PRECISION) as Record<string, number | undefined>;
  if (!result.feasible || !result.bounded) return undefined;
  return Float64Array.from(columns, (_, column) => result[`x${column}`] ?? 0);
}

function satisfies(rows: Bounds[], columns: ColumnData[], values: Float64Array): boolean {
  const activity = new Float64Array(rows.length);
  columns.forEach((column, index) => {
    column.indices.forEach((row, at) => (activity[row] += column.values[at] * values[index]));
  });
  const slack = (bound: number): number => TOLERANCE * (1 + Math.abs(bound) / 1000);
  return (
    values.every((value) => value >= -TOLERANCE) &&
    rows.every(
      ({ lower, upper }, row) => activity[row] >= lower - slack(lower) && activity[row] <= upper + slack(upper),
    )
  );
}

function minimizeChecked(
  rows: Bounds[],
  columns: ColumnData[],
  nudge: number,
  random: Random,
): Float64Array | undefined {
  const order = range(columns.length);
  if (nudge > 0) random.shuffle(order);
  const loosened = rows.map(({ lower, upper }) => ({
    lower: lower - nudge * random.next(),
    upper: upper + nudge * random.next(),
  }));
  const values = minimize(loosened, columns, order);
  return values && satisfies(rows, columns, values) ? values : undefined;
}

const costOf = (columns: ColumnData[], values: Float64Array): number =>
  columns.reduce((sum, column, index) => sum + column.cost * values[index], 0);

class JavascriptProgram implements LinearProgram {
  private rows: Bounds[] = [];
  private columns: ColumnData[] = [];

  addRows(rows: RowData[]): void {
    for (const { lower, upper, indices, values } of rows) {
      indices.forEach((column, at) => {
        this.columns[column].indices.push(this.rows.length);
        this.columns[column].values.push(values[at]);
      });
      this.rows.push({ lower, upper });
    }
  }

  addColumns(columns: ColumnData[]): void {
    for (const { cost, indices, values } of columns)
      this.columns.push({ cost, indices: [...indices], values: [...values] });
  }

  deleteRows(ascending: number[]): void {
    const gone = new Set(ascending);
    let kept = 0;
    const renumbered = this.rows.map((_, row) => (gone.has(row) ? -1 : kept++));
    this.rows = this.rows.filter((_, row) => !gone.has(row));
    for (const column of this.columns) {
      column.values = column.values.filter((_, at) => !gone.has(column.indices[at]));
      column.indices = column.indices.map((row) => renumbered[row]).filter((row) => row >= 0);
    }
  }

  deleteColumns(ascending: number[]): void {
    const gone = new Set(ascending);
    this.columns = this.columns.filter((_, column) => !gone.has(column));
  }

  setCost(column: number, cost: number): void {
    this.columns[column].cost = cost;
  }

  solve(_method: unknown, seconds: number): LpSolution | undefined {
    const end = performance.now() + 1000 * seconds;
    const { dualRows, dualColumns } = this.dualProgram();
    const random = new Random(1);
    for (const nudge of NUDGES) {
      if (performance.now() > end) break;
      const values = minimizeChecked(this.rows, this.columns, nudge, random);
      const multipliers = values && minimizeChecked(dualRows, dualColumns, nudge, random);
      if (!values || !multipliers) continue;
      const objective = costOf(this.columns, values);
      if (Math.abs(objective + costOf(dualColumns, multipliers)) > TOLERANCE * (1 + Math.abs(objective))) continue;
      const duals = new Float64Array(this.rows.length);
      dualColumns.forEach(({ row, sign }, index) => (duals[row] += sign * multipliers[index]));
      return { objective, values, duals, pivots: this.rows.length };
    }
    return undefined;
  }

  estimateWith(row: RowData): number {
    this.addRows([row]);
    const values = minimize(this.rows, this.columns, range(this.columns.length));
    this.deleteRows([this.rows.length - 1]);
    return values ? costOf(this.columns, values) : Infinity;
  }

  basis(): undefined {
    return undefined;
  }

  setBasis(): void {}

  dispose(): void {}

  /** One variable for each finite side of a row, and one row for each column. */
  private dualProgram(): { dualRows: Bounds[]; dualColumns: (ColumnData & { row: number; sign: number })[] } {
    const transposed = this.rows.map(() => ({ indices: [] as number[], values: [] as number[] }));
    this.columns.forEach(({ indices, values }, column) => {
      indices.forEach((row, at) => {
        transposed[row].indices.push(column);
        transposed[row].values.push(values[at]);
      });
    });
    const dualColumns = this.rows.flatMap(({ lower, upper }, row) =>
      [
        { sign: 1, cost: -lower },
        { sign: -1, cost: upper },
      ]
        .filter(({ cost }) => cost < Infinity)
        .map(({ sign, cost }) => {
          const { indices, values } = transposed[row];
          return { row, sign, cost, indices, values: values.map((value) => sign * value) };
        }),
    );
    return { dualRows: this.columns.map(({ cost }) => ({ lower: -Infinity, upper: cost })), dualColumns };
  }
}

/** It has no node limit, so a search that is to be short gets a short time. */
const LIMITED_SEARCH_SECONDS = 2;

function solveBinary({ rows, columns, nodeLimit, seconds }: BinaryProgram): BinarySolution {
  const order = range(columns.length);
  const timeout = 1000 * Math.min(seconds, nodeLimit === undefined ? Infinity : LIMITED_SEARCH_SECONDS);
  const started = performance.now();
  const binaries = Object.fromEntries(order.map((column) => [`x${column}`, 1]));
  const values = minimize(rows, columns, order, { binaries, options: { timeout } })?.map(Math.round);
  const complete = performance.now() - started < timeout;
  if (!values || !satisfies(rows, columns, values)) return { complete: complete && !values };
  return { complete, chosen: order.filter((column) => values[column] === 1) };
}

export const javascriptEngine: Engine = { createProgram: () => new JavascriptProgram(), solveBinary };
