import type { Highs, Model, SparseMatrix } from 'highs';
import type { Basis, BinaryProgram, BinarySolution, ColumnData, Engine } from './engine.js';
import type { Entries, LinearProgram, LpSolution, RowData } from './engine.js';

const SIMPLEX_STRATEGY = { dual: 1, primal: 4 };
const UNLIMITED_PIVOTS = 2 ** 31 - 1;
const FEASIBLE_SOLUTION = 2;

function sparse(format: 'csc' | 'csr', lines: Entries[], across: number): SparseMatrix {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, index) => (starts[index + 1] = starts[index] + line.indices.length));
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length);
  let entry = 0;
  for (const line of lines) {
    for (let position = 0; position < line.indices.length; position++, entry++) {
      indices[entry] = line.indices[position];
      values[entry] = line.values[position];
    }
  }
  const [numRows, numCols] = format === 'csc' ? [across, lines.length] : [lines.length, across];
  return { format, numRows, numCols, starts, indices, values };
}

/** One HiGHS model that keeps its basis from solve to solve. */
class HighsProgram implements LinearProgram {
  private readonly model: Model;
  private rowCount = 0;
  private columnCount = 0;
  /** HiGHS gives its basis only while the LP is as it was solved. */
  private basisBeforeEstimates: Basis | undefined;

  constructor(private readonly highs: Highs) {
    this.model = highs.createModel();
    // Masters are small, and their entries are small whole numbers: presolve and scaling only cost time.
    this.model.options.set({ output_flag: false, presolve: 'off', solver: 'simplex', simplex_scale_strategy: 0 });
  }

  addRows(rows: RowData[]): void {
    if (rows.length === 0) return;
    this.model.addRows({
      lower: Float64Array.from(rows.map((row) => row.lower)),
      upper: Float64Array.from(rows.map((row) => row.upper)),
      matrix: sparse('csr', rows, this.columnCount),
    });
    this.rowCount += rows.length;
  }

  addColumns(columns: ColumnData[]): void {
    if (columns.length === 0) return;
    this.model.addCols({
      cost: Float64Array.from(columns.map((column) => column.cost)),
      lower: new Float64Array(columns.length),
      upper: new Float64Array(columns.length).fill(Infinity),
      matrix: sparse('csc', columns, this.rowCount),
    });
    this.columnCount += columns.length;
  }

  deleteRows(ascending: number[]): void {
    if (ascending.length === 0) return;
    this.model.deleteRows({ kind: 'set', indices: Int32Array.from(ascending) });
    this.rowCount -= ascending.length;
  }

  deleteColumns(ascending: number[]): void {
    if (ascending.length === 0) return;
    this.model.deleteCols({ kind: 'set', indices: Int32Array.from(ascending) });
    this.columnCount -= ascending.length;
  }

  setCost(column: number, cost: number): void {
    this.model.changeColCost(column, cost);
  }

  solve(method: 'primal' | 'dual', seconds: number): LpSolution | undefined {
    const { optimal, timeLimit } = this.highs.constants.modelStatus;
    let status = this.run(method, UNLIMITED_PIVOTS, seconds);
    for (const retry of ['dual', 'primal'] as const) {
      if (status === optimal || status === timeLimit) break;
      // A warm basis can go bad numerically; a cold start mends it.
      this.model.clearSolver();
      status = this.run(retry, UNLIMITED_PIVOTS, seconds);
    }
    if (status !== optimal) return undefined;
    const { colValue, rowDual } = this.model.getSolution();
    const pivots = Number(this.model.info.get('simplex_iteration_count'));
    return { objective: this.model.getObjectiveValue(), values: colValue, duals: rowDual, pivots };
  }

  estimateWith(row: RowData, pivots: number, seconds: number): number {
    const basis = this.basis();
    this.addRows([row]);
    const isInfeasible = this.run('dual', pivots, seconds) === this.highs.constants.modelStatus.infeasible;
    const objective = isInfeasible ? Infinity : this.model.getObjectiveValue();
    this.deleteRows([this.rowCount - 1]);
    this.setBasis(basis);
    this.basisBeforeEstimates = basis;
    return objective;
  }

  basis(): Basis {
    return this.basisBeforeEstimates ?? this.model.getBasis();
  }

  setBasis(basis: Basis): void {
    this.model.setBasis(basis);
  }

  dispose(): void {
    this.model.dispose();
  }

  private run(method: 'primal' | 'dual', pivots: number, seconds: number): number {
    this.basisBeforeEstimates = undefined;
    this.model.zeroAllClocks();
    this.model.options.set({
      simplex_strategy: SIMPLEX_STRATEGY[method],
      simplex_iteration_limit: pivots,
      time_limit: Math.max(seconds, 0.001),
    });
    this.model.raw.run();
    return this.model.getModelStatus();
  }
}

function solveBinary(highs: Highs, { rows, columns, cutoff, nodeLimit, seconds }: BinaryProgram): BinarySolution {
  const model = highs.createModel({
    numCols: columns.length,
    numRows: rows.length,
    colCost: columns.map((column) => column.cost),
    colLower: new Float64Array(columns.length),
    colUpper: new Float64Array(columns.length).fill(1),
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    matrix: sparse('csc', columns, rows.length),
    integrality: new Int32Array(columns.length).fill(highs.constants.variableType.integer),
  });
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0, time_limit: Math.max(seconds, 0.001) });
    if (cutoff !== undefined) model.options.set('objective_bound', cutoff);
    if (nodeLimit !== undefined) model.options.set('mip_max_nodes', nodeLimit);
    model.raw.run();
    const modelStatus = model.getModelStatus();
    const { optimal, infeasible } = highs.constants.modelStatus;
    const complete = modelStatus === optimal || modelStatus === infeasible;
    const { status, value } = model.raw.getInfoValue('primal_solution_status');
    if (status < 0 || value !== FEASIBLE_SOLUTION) return { complete };
    const { colValue } = model.getSolution();
    return { complete, chosen: [...colValue.keys()].filter((column) => colValue[column] > 0.5) };
  } finally {
    model.dispose();
  }
}

export function highsEngine(highs: Highs): Engine {
  return { createProgram: () => new HighsProgram(highs), solveBinary: (program) => solveBinary(highs, program) };
}
