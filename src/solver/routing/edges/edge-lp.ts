// The two-index LP of a symmetric problem: a variable for each edge, and degree 2 at each customer.
import type { Basis, ColumnData, Engine, LinearProgram, RowData } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import { range } from '../../tools/arrays.js';
import { Flows } from '../cuts/flows.js';
import type { InflowRow } from '../cuts/inflow-row.js';
import type { Network } from '../network/network.js';

/** Edge {u, v} with u < v is the number u × size + v, so source and sink are always v. */
export type Edge = number;

export interface EdgeProgram {
  /** Every edge that a better plan may use, and those of them that are in the LP. */
  edges: Edge[];
  columns: Edge[];
  rows: InflowRow[];
  basis?: Basis;
}

export interface EdgeSolution {
  objective: number;
  /** From the duals alone, so it holds whatever the engine's tolerances. */
  bound: number;
  /** Each customer's share of the objective. */
  prices(): number[];
  flows: Flows;
  usesArtificial: boolean;
  idleRows(): InflowRow[];
}

/** Column 0 stands for a plan that keeps every row, and costs this many times the best plan. */
const ARTIFICIAL_COST = 1000;
const ROUNDING_MARGIN = 1e-13;
const TOLERANCE = 1e-7;

/** The limit on the edges within a row's set that a dual of this sign prices. With none, the dual counts as 0. */
function bindingLimit({ members, lower, upper }: InflowRow, dual: number): number | undefined {
  const limit = members.length - (dual > 0 ? upper : lower);
  return dual !== 0 && Number.isFinite(limit) ? limit : undefined;
}

export class EdgeLp {
  edges: Edge[];
  private columns: Edge[] = [];
  rows: InflowRow[] = [];
  private readonly program: LinearProgram;
  /** The LP's unit of cost: about one edge. */
  private readonly unit: number;
  private readonly reducedCosts: Float64Array;
  private values: Float64Array = new Float64Array(0);

  constructor(
    private readonly network: Network,
    private readonly search: Search,
    engine: Engine,
    start: EdgeProgram,
  ) {
    const { customerCount, size } = network;
    this.edges = start.edges;
    this.unit = search.cost / customerCount || 1;
    this.reducedCosts = new Float64Array(size * size);
    this.program = engine.createProgram();
    const customers = range(customerCount);
    this.program.addRows(customers.map(() => ({ lower: 2, upper: 2, indices: [], values: [] })));
    this.program.addColumns([
      { cost: ARTIFICIAL_COST * customerCount, indices: customers, values: customers.map(() => 2) },
    ]);
    this.addColumns(start.columns);
    this.addRows(start.rows);
    if (start.basis) this.program.setBasis(start.basis);
  }

  snapshot(): EdgeProgram {
    // Deleting rows or columns leaves the engine with no basis to give.
    const basis = this.solve() && this.program.basis();
    return { edges: this.edges, columns: this.columns, rows: this.rows, basis };
  }

  addRows(rows: InflowRow[]): void {
    this.program.addRows(rows.map((row) => this.rowData(row)));
    this.rows = [...this.rows, ...rows];
  }

  removeRows(rows: InflowRow[]): void {
    const gone = new Set(rows);
    const { customerCount } = this.network;
    this.program.deleteRows(this.rows.flatMap((row, index) => (gone.has(row) ? [customerCount + index] : [])));
    this.rows = this.rows.filter((row) => !gone.has(row));
  }

  /** Brings in edges until none has a negative reduced cost. Undefined if the engine fails. */
  solve(): EdgeSolution | undefined {
    const { search, network, reducedCosts, unit } = this;
    for (let method: 'primal' | 'dual' = 'dual'; ; method = 'primal') {
      search.checkpoint();
      search.counters.masterSolves++;
      const solution = search.timed('master', () => this.program.solve(method, search.host.secondsLeft()));
      if (!solution) return undefined;
      this.countWork(solution.pivots);
      const duals = solution.duals.map((dual) => dual * unit);
      const bound = search.timed('pricing', () => this.price(duals));
      const present = new Set(this.columns);
      const entering = this.edges
        .filter((edge) => reducedCosts[edge] < -TOLERANCE * unit && !present.has(edge))
        .sort((a, b) => reducedCosts[a] - reducedCosts[b]);
      this.addColumns(entering.slice(0, network.customerCount));
      if (entering.length > 0) continue;

      this.values = solution.values;
      const { rows } = this;
      const flows = this.flows();
      const isIdle = (row: InflowRow, index: number): boolean =>
        !row.isPermanent && duals[network.customerCount + index] === 0 && flows.inflow(row.members) > row.lower + 1e-3;
      return {
        objective: solution.objective * unit,
        bound,
        prices: () => this.shares(rows, duals),
        flows,
        usesArtificial: solution.values[0] > 1e-9,
        idleRows: () => rows.filter(isIdle),
      };
    }
  }

  /** Drops for good the edges whose reduced cost at the last solve is above `room`, and dear ones from the LP. */
  fixEdges(room: number): void {
    const { reducedCosts, values, unit } = this;
    this.edges = this.edges.filter((edge) => reducedCosts[edge] <= room);
    const isKept = (edge: Edge, index: number): boolean =>
      values[index + 1] > 0 || reducedCosts[edge] <= Math.max(TOLERANCE * unit, Math.min(room, unit));
    this.program.deleteColumns(this.columns.flatMap((edge, index) => (isKept(edge, index) ? [] : [index + 1])));
    this.columns = this.columns.filter(isKept);
  }

  /** The objective a few pivots after each row on its own. */
  estimateWith(rows: InflowRow[], pivots: number): number[] {
    const { program, search } = this;
    return rows.map((row) => {
      search.checkpoint();
      this.countWork(pivots);
      return program.estimateWith(this.rowData(row), pivots, search.host.secondsLeft()) * this.unit;
    });
  }

  dispose(): void {
    this.program.dispose();
  }

  private countWork(pivots: number): void {
    this.search.work += (pivots + 20) * 100 * (this.network.customerCount + 2 * this.rows.length);
  }

  /** Fills in the reduced costs, and returns the Lagrangian bound: an edge is used at most once, or twice at the ends. */
  private price(duals: Float64Array): number {
    const { network, reducedCosts, edges } = this;
    const { customerCount, size, sink } = network;
    let bound = 0;
    let magnitude = 0;
    const add = (term: number): void => {
      bound += term;
      magnitude += Math.abs(term);
    };
    for (let u = 0; u < customerCount; u++) add(2 * duals[u]);
    for (const edge of edges) {
      const u = Math.floor(edge / size);
      const v = edge - u * size;
      reducedCosts[edge] = network.cost(u, v) - duals[u] - (v === sink ? 0 : duals[v]);
    }
    this.rows.forEach((row, index) => {
      const { inside } = row;
      const dual = duals[customerCount + index];
      const limit = bindingLimit(row, dual);
      if (limit === undefined) return;
      add(dual * limit);
      // Whatever the limit, the dual goes into the reduced cost of each edge within the set.
      magnitude += Math.abs(dual) * row.members.length;
      for (const edge of edges) if (inside[Math.floor(edge / size)] && inside[edge % size]) reducedCosts[edge] -= dual;
      this.search.work += 3 * edges.length;
    });
    for (const edge of edges) if (reducedCosts[edge] < 0) add(reducedCosts[edge] * (edge % size === sink ? 2 : 1));
    return bound - ROUNDING_MARGIN * magnitude;
  }

  /** What a row adds to the bound is split evenly among its members. */
  private shares(rows: InflowRow[], duals: Float64Array): number[] {
    const { customerCount } = this.network;
    const shares = range(customerCount).map((u) => 2 * duals[u]);
    rows.forEach((row, index) => {
      const dual = duals[customerCount + index];
      for (const u of row.members) shares[u] += (dual * (bindingLimit(row, dual) ?? 0)) / row.members.length;
    });
    return shares;
  }

  private flows(): Flows {
    const { size, sink } = this.network;
    const support = this.columns.flatMap((edge, index) => {
      const weight = this.values[index + 1];
      const customers = [Math.floor(edge / size), edge % size];
      return weight > 1e-9 && customers[1] !== sink ? [{ column: { customers }, weight }] : [];
    });
    return new Flows(size, support);
  }

  /** Routes enter a set as often as it has members, less the edges within it. */
  private rowData({ members, inside, lower, upper }: InflowRow): RowData {
    const { size } = this.network;
    const data: RowData = { lower: members.length - upper, upper: members.length - lower, indices: [], values: [] };
    if (data.lower > 0) {
      data.indices.push(0);
      data.values.push(data.lower);
    }
    this.columns.forEach((edge, index) => {
      if (!inside[Math.floor(edge / size)] || !inside[edge % size]) return;
      data.indices.push(index + 1);
      data.values.push(1);
    });
    return data;
  }

  private addColumns(edges: Edge[]): void {
    const { customerCount, size, sink } = this.network;
    const columnOf = (edge: Edge): ColumnData => {
      const u = Math.floor(edge / size);
      const v = edge % size;
      const indices = v === sink ? [u] : [u, v];
      this.rows.forEach(({ inside }, index) => inside[u] && inside[v] && indices.push(customerCount + index));
      return { cost: this.network.cost(u, v) / this.unit, indices, values: indices.map(() => 1) };
    };
    this.program.addColumns(edges.map(columnOf));
    this.columns = [...this.columns, ...edges];
  }
}
