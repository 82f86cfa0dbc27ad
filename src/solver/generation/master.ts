// The restricted master problem:
//   min Σ c_l θ_l   subject to   Σ a_ul θ_l ≥ 1  [π_u]   and   Σ θ_l ≤ K  [−π_0], or ≤ 1 for each facility  [−π_f].
import { EngineFailure } from '../lp/engine-failure.js';
import { BASIC, type Basis, type ColumnData, type Engine, type RowData } from '../lp/engine.js';
import { TrackedProgram, type Handle } from '../lp/tracked-program.js';
import type { Search } from '../search/search.js';
import type { Column, ColumnFamily, Group, Row } from './column.js';
import { reducedCost, type Duals } from './duals.js';

export interface MasterShape {
  family: ColumnFamily;
  groups: Group[];
  /** The paper's LP covers each customer; the tree serves each exactly once, since a visit cannot always be skipped. */
  visits: 'at-least-once' | 'exactly-once';
}

export interface Weighted {
  column: Column;
  weight: number;
}

export interface MasterSolution {
  objective: number;
  duals: Duals;
  /** The columns with θ_l > 0. */
  support: Weighted[];
  usesArtificial: boolean;
  /** By the index of each variable at the time of the solve. */
  values: Float64Array;
}

/** Σ θ_l */
export const columnsUsed = (support: readonly Weighted[]): number =>
  support.reduce((sum, { weight }) => sum + weight, 0);

/** Enough to build the same master again and go on from the same basis. */
export interface MasterSnapshot {
  columns: Column[];
  rows: Row[];
  artificialCost: number;
  basis: Basis | undefined;
}

export const POSITIVE = 1e-7;
/** The engine sees a typical customer's cost as about this. */
const TYPICAL_ENGINE_COST = 32;
/** It sees no artificial cost above this, or rounding errors in the duals would pass its tolerances. */
const DEAREST_ARTIFICIAL = 1e7;
/** An artificial column in use, at this many times the cost of any plan, would have lifted the bound above that. */
const FUTILE_ARTIFICIAL = 100 / POSITIVE;
/** Just above the engines' own tolerance on reduced costs. */
const REDUCED_COST_TOLERANCE = 2e-7;

/** The unit of cost for a pricer's own program: coarser when huge artificial costs have made the master's so. */
export const engineUnit = (typicalCost: number, tolerance: number): number =>
  Math.max(typicalCost / TYPICAL_ENGINE_COST, tolerance / REDUCED_COST_TOLERANCE / 2);

export class Master {
  /** Customer u has row u, and group g the row after the customers'. */
  readonly lp: TrackedProgram;
  readonly customerCount: number;
  artificialCost: number;
  private readonly artificials: Handle[];
  private readonly thetas = new Map<number, { column: Column; variable: Handle }>();
  private readonly extraRows = new Map<Row, { row: Handle; artificial?: Handle }>();
  private method: 'primal' | 'dual' = 'dual';
  private readonly visitCounts: Int32Array;

  constructor(
    readonly shape: MasterShape,
    engine: Engine,
    readonly search: Search,
    snapshot?: MasterSnapshot,
  ) {
    const { family } = shape;
    this.artificialCost = snapshot?.artificialCost ?? family.artificialCost;
    this.lp = new TrackedProgram(engine.createProgram(), this.suitableUnit());
    this.customerCount = family.demands.length;
    this.visitCounts = new Int32Array(this.customerCount);

    const bounds = this.baseRows();
    const rows = this.lp.addRows(bounds.map((row) => ({ ...row, indices: [], values: [] })));
    this.artificials = this.addArtificials(rows.filter((_, index) => bounds[index].lower > 0));
    if (!snapshot) return;
    this.addRows(snapshot.rows);
    this.addColumns(snapshot.columns);
    if (snapshot.basis) this.lp.engine.setBasis(snapshot.basis);
    this.method = 'dual';
  }

  /** Reduced costs above minus this count as zero. */
  get tolerance(): number {
    return REDUCED_COST_TOLERANCE * this.lp.unit;
  }

  get columns(): Column[] {
    return Array.from(this.thetas.values(), (theta) => theta.column);
  }

  get columnCount(): number {
    return this.thetas.size;
  }

  get rows(): Row[] {
    return [...this.extraRows.keys()];
  }

  /** The bounds of the customers' rows, then the groups'. */
  baseRows(): { lower: number; upper: number }[] {
    const upper = this.shape.visits === 'exactly-once' ? 1 : Infinity;
    return [
      ...Array.from(this.shape.family.demands, () => ({ lower: 1, upper })),
      ...this.shape.groups.map(({ least, most }) => ({ lower: least > 0 ? least : -Infinity, upper: most })),
    ];
  }

  /** A column's entries in the customers' rows and its group's. */
  baseEntries({ cost, customers, group }: Column): ColumnData {
    const indices: number[] = [];
    const values: number[] = [];
    for (const customer of customers) if (this.visitCounts[customer]++ === 0) indices.push(customer);
    for (const customer of indices) {
      values.push(this.visitCounts[customer]);
      this.visitCounts[customer] = 0;
    }
    indices.push(this.customerCount + group);
    values.push(1);
    return { cost, indices, values };
  }

  /** Appends a column's entries in the rows beyond the paper's. */
  withExtraRows(column: Column, data: ColumnData): ColumnData {
    for (const [row, handles] of this.extraRows) {
      const coefficient = row.coefficient(column);
      if (coefficient === 0) continue;
      data.indices.push(handles.row.index);
      data.values.push(coefficient);
    }
    return data;
  }

  /** Adds θ_l for each column that is new, and returns those. */
  addColumns(columns: readonly Column[]): Column[] {
    const fresh = [...new Map(columns.map((column) => [column.key, column])).values()].filter(
      (column) => !this.thetas.has(column.key),
    );
    const data = fresh.map((column) => this.withExtraRows(column, this.baseEntries(column)));
    this.lp.addVariables(data).forEach((variable, index) => {
      this.thetas.set(fresh[index].key, { column: fresh[index], variable });
    });
    return fresh;
  }

  removeColumns(unwanted: (column: Column) => boolean): void {
    const gone = [...this.thetas.values()].filter((theta) => unwanted(theta.column));
    for (const { column } of gone) this.thetas.delete(column.key);
    this.lp.deleteVariables(gone.map((theta) => theta.variable));
  }

  /** Keeps the basis and the `count` columns of least reduced cost. */
  keepBest(count: number, duals: Duals): void {
    if (this.thetas.size <= count) return;
    const costs = new Map(this.columns.map((column) => [column, reducedCost(column, duals)]));
    const limit = Math.max(Float64Array.from(costs.values()).sort()[count], 10 * this.tolerance);
    this.removeColumns((column) => (costs.get(column) ?? 0) > limit);
  }

  addRows(rows: readonly Row[]): void {
    const handles = this.lp.addRows(rows.map((row) => this.rowData(row)));
    const artificials = this.addArtificials(handles.filter((_, index) => rows[index].lower > 0));
    let next = 0;
    rows.forEach((row, index) => {
      this.extraRows.set(row, { row: handles[index], artificial: row.lower > 0 ? artificials[next++] : undefined });
    });
    if (rows.length > 0) this.method = 'dual';
  }

  removeRows(rows: readonly Row[]): void {
    const gone = rows.flatMap((row) => this.extraRows.get(row) ?? []);
    for (const row of rows) this.extraRows.delete(row);
    this.lp.deleteRows(gone.map(({ row }) => row));
    this.lp.deleteVariables(gone.flatMap(({ artificial }) => artificial ?? []));
  }

  /** The rows that the last solution would not miss. */
  idleRows({ rows }: Duals): Row[] {
    const basis = this.lp.engine.basis();
    return [...this.extraRows]
      .filter(([row, handles]) => !rows.has(row) && (!basis || basis.rowStatus[handles.row.index] === BASIC))
      .map(([row]) => row);
  }

  /** Makes artificial columns dearer, unless that could prove no more. */
  raiseArtificialCost(): boolean {
    if (this.artificialCost > FUTILE_ARTIFICIAL * (this.search.costs.ceiling + this.shape.family.typicalCost))
      return false;
    this.artificialCost *= 8;
    this.lp.setUnit(this.suitableUnit());
    for (const variable of this.allArtificials()) this.lp.setCost(variable, this.artificialCost);
    return true;
  }

  /** For a stabiliser that has added rows of its own. */
  expectDualPivots(): void {
    this.method = 'dual';
  }

  solve(): MasterSolution {
    const { search, lp } = this;
    search.checkpoint();
    const solution = search.timed('master', () => lp.engine.solve(this.method, search.host.secondsLeft()));
    if (!solution) {
      search.checkpoint();
      throw new EngineFailure(`The engine ${search.options.engine} could not solve a master problem`);
    }
    this.method = 'primal';
    search.counters.masterSolves++;
    search.work += (solution.pivots + 20) * this.workPerPivot;

    const { values } = solution;
    const support: Weighted[] = [];
    for (const { column, variable } of this.thetas.values()) {
      if (values[variable.index] > POSITIVE) support.push({ column, weight: values[variable.index] });
    }
    const usesArtificial = this.allArtificials().some((variable) => values[variable.index] > POSITIVE);
    return {
      objective: solution.objective * lp.unit,
      duals: this.signed(solution.duals),
      support,
      usesArtificial,
      values,
    };
  }

  /** The objective with each row added in turn, after a few pivots from the last solution. */
  estimateWith(rows: readonly Row[], pivots: number): number[] {
    const { engine, unit } = this.lp;
    return rows.map((row) => {
      this.search.checkpoint();
      this.search.work += pivots * this.workPerPivot;
      return engine.estimateWith(this.rowData(row), pivots, this.search.host.secondsLeft()) * unit;
    });
  }

  private get workPerPivot(): number {
    return (this.lp.variableCount + 4 * this.lp.rowCount) * 10;
  }

  snapshot(): MasterSnapshot {
    const basis = this.lp.engine.basis();
    const order = [...this.allArtificials(), ...Array.from(this.thetas.values(), (theta) => theta.variable)];
    return {
      columns: this.columns,
      rows: this.rows,
      artificialCost: this.artificialCost,
      basis: basis && { ...basis, colStatus: Int32Array.from(order, ({ index }) => basis.colStatus[index]) },
    };
  }

  dispose(): void {
    this.lp.engine.dispose();
  }

  private suitableUnit(): number {
    const unit = Math.max(
      this.shape.family.typicalCost / TYPICAL_ENGINE_COST,
      this.artificialCost / DEAREST_ARTIFICIAL,
    );
    return 2 ** Math.round(Math.log2(unit));
  }

  private rowData(row: Row): RowData {
    const data: RowData = { lower: row.lower, upper: row.upper, indices: [], values: [] };
    for (const { column, variable } of this.thetas.values()) {
      const coefficient = row.coefficient(column);
      if (coefficient === 0) continue;
      data.indices.push(variable.index);
      data.values.push(coefficient);
    }
    return data;
  }

  /** One for every row that zero does not satisfy, so the master is always feasible. */
  private addArtificials(rows: Handle[]): Handle[] {
    return this.lp.addVariables(
      rows.map(({ index }) => ({ cost: this.artificialCost, indices: [index], values: [1] })),
    );
  }

  private allArtificials(): Handle[] {
    const all = [...this.artificials];
    for (const { artificial } of this.extraRows.values()) if (artificial) all.push(artificial);
    return all;
  }

  /** The duals in the user's units, with any wrong sign from the engine's tolerance cut to zero. */
  private signed(engineDuals: Float64Array): Duals {
    const { unit } = this.lp;
    const floor = this.shape.visits === 'exactly-once' ? -Infinity : 0;
    const customers = engineDuals.slice(0, this.customerCount).map((dual) => Math.max(floor, dual * unit));
    const groups = engineDuals.slice(this.customerCount, this.customerCount + this.shape.groups.length);
    const rows = new Map<Row, number>();
    for (const [row, handles] of this.extraRows) {
      const dual = engineDuals[handles.row.index];
      if (Math.abs(dual) > 1e-11 && Number.isFinite(dual > 0 ? row.lower : row.upper)) rows.set(row, dual * unit);
    }
    return { customers, groups: groups.map((dual) => dual * unit), rows };
  }
}
