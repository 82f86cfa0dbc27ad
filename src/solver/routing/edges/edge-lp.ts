// The LP of branch and cut: a variable for each link. On edges each customer has degree 2. On arcs it is entered once,
// and each network leaves it as often as it enters.
import type { Basis, ColumnData, Engine, LinearProgram, RowData } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import { range, smallest } from '../../tools/arrays.js';
import { InflowRow } from '../cuts/inflow-row.js';
import type { Fleet } from '../network/fleet.js';
import type { LinkRow } from './link-rows.js';
import { Traffic } from './traffic.js';
import type { Links } from './links.js';

export interface EdgeProgram {
  /** Every link that a better plan may use, and those of them that are in the LP. */
  open: number[];
  columns: number[];
  rows: LinkRow[];
  basis?: Basis;
}

/** As a master of routes would have them. Rows whose dual is 0 are left out. */
export interface EdgeDuals {
  customers: Float64Array;
  rows: Map<LinkRow, number>;
}

export interface EdgeSolution {
  objective: number;
  /** From the duals alone, so it holds whatever the engine's tolerances. */
  bound: number;
  /** Each customer's share of the objective. */
  prices(): number[];
  duals(): EdgeDuals;
  traffic: Traffic;
  usesArtificial: boolean;
  idleRows(): LinkRow[];
}

/** Column 0 stands for a plan that keeps every row, and costs this many times the best plan. */
const ARTIFICIAL_COST = 1000;
const RAISE = 30;
const MOST_RAISES = 2;
const ROUNDING_MARGIN = 1e-13;
const TOLERANCE = 1e-7;

/** The limit that a dual of this sign prices. With none, the dual counts as 0. */
function bindingLimit({ lower, upper }: LinkRow, dual: number): number | undefined {
  const limit = dual > 0 ? lower : upper;
  return dual !== 0 && Number.isFinite(limit) ? limit : undefined;
}

/** What a row adds to the bound is split evenly among its members. */
function sharesOf({ customers, rows }: EdgeDuals): number[] {
  const shares = [...customers];
  rows.forEach((dual, row) =>
    row.members.forEach((u) => (shares[u] += (dual * bindingLimit(row, dual)!) / row.members.length)),
  );
  return shares;
}

export interface EdgeParts {
  fleet: Fleet;
  links: Links;
  search: Search;
  engine: Engine;
  /** By link. */
  reducedCosts: Float64Array;
}

export class EdgeLp {
  open: number[];
  private columns: number[] = [];
  rows: LinkRow[] = [];
  private readonly program: LinearProgram;
  /** The LP's unit of cost: about one link. */
  private readonly unit: number;
  /** An edge is half of an arc each way, and rows are doubled to keep their entries whole. */
  private readonly scale: number;
  private readonly firstRow: number;
  private raises = 0;
  private values: Float64Array = new Float64Array(0);

  constructor(
    private readonly parts: EdgeParts,
    start: EdgeProgram,
  ) {
    const { fleet, links, search, engine } = parts;
    const { customerCount } = fleet;
    this.open = start.open;
    this.unit = search.cost / customerCount || 1;
    this.scale = links.isUndirected ? 2 : 1;
    this.firstRow = links.isUndirected ? customerCount : customerCount * (1 + fleet.networks.length);
    this.program = engine.createProgram();
    const sides = range(this.firstRow).map((row) => (row < customerCount ? this.scale : 0));
    this.program.addRows(sides.map((side) => ({ lower: side, upper: side, indices: [], values: [] })));
    const cost = ARTIFICIAL_COST * customerCount;
    this.program.addColumns([{ cost, indices: range(customerCount), values: sides.slice(0, customerCount) }]);
    this.addColumns(start.columns);
    this.addRows(start.rows);
    if (start.basis) this.program.setBasis(start.basis);
  }

  snapshot(): EdgeProgram {
    // Deleting rows or columns leaves the engine with no basis to give.
    const basis = this.solve() && this.program.basis();
    return { open: this.open, columns: this.columns, rows: this.rows, basis };
  }

  addRows(rows: LinkRow[]): void {
    this.program.addRows(rows.map((row) => this.rowData(row)));
    this.rows = [...this.rows, ...rows];
  }

  removeRows(rows: LinkRow[]): void {
    const gone = new Set(rows);
    this.program.deleteRows(this.rows.flatMap((row, index) => (gone.has(row) ? [this.firstRow + index] : [])));
    this.rows = this.rows.filter((row) => !gone.has(row));
  }

  /** Brings in links until none has a negative reduced cost. Undefined if the engine fails. */
  solve(): EdgeSolution | undefined {
    const { unit, firstRow } = this;
    const { search, fleet, links, reducedCosts } = this.parts;
    for (let method: 'primal' | 'dual' = 'dual'; ; method = 'primal') {
      search.checkpoint();
      search.counters.masterSolves++;
      const solution = search.timed('master', () => this.program.solve(method, search.host.secondsLeft()));
      if (!solution) return undefined;
      this.countWork(solution.pivots);
      const duals = solution.duals.map((dual) => dual * unit);
      const bound = search.timed('pricing', () => this.price(duals));
      const present = new Set(this.columns);
      const paying = this.open.filter((link) => reducedCosts[link] < -TOLERANCE * unit && !present.has(link));
      const best = smallest(fleet.customerCount, paying.length, (index) => reducedCosts[paying[index]]);
      this.addColumns(best.map((index) => paying[index]));
      const usesArtificial = solution.values[0] > 1e-9;
      if (paying.length > 0 || (usesArtificial && bound <= search.cutoff && this.raiseArtificialCost())) continue;

      const { rows } = this;
      const traffic = new Traffic(fleet, links, this.columns, (this.values = solution.values).subarray(1));
      const isIdle = (row: LinkRow, index: number): boolean =>
        !row.isPermanent && duals[firstRow + index] === 0 && traffic.activityOf(row) > row.lower + 1e-3;
      return {
        objective: solution.objective * unit,
        bound,
        prices: () => sharesOf(this.dualsOf(rows, duals)),
        duals: () => this.dualsOf(rows, duals),
        traffic,
        usesArtificial,
        idleRows: () => rows.filter(isIdle),
      };
    }
  }

  /** Drops for good the links whose reduced cost at the last solve is above `room`, and dear ones from the LP. */
  fixLinks(room: number): void {
    const { values, unit } = this;
    const { reducedCosts } = this.parts;
    this.open = this.open.filter((link) => reducedCosts[link] <= room);
    const isKept = (link: number, index: number): boolean =>
      values[index + 1] > 0 || reducedCosts[link] <= Math.max(TOLERANCE * unit, Math.min(room, unit));
    const gone = range(this.columns.length).filter((index) => !isKept(this.columns[index], index));
    this.program.deleteColumns(gone.map((index) => index + 1));
    this.columns = this.columns.filter(isKept);
  }

  /** The objective a few pivots after each row on its own. */
  estimateWith(rows: LinkRow[], pivots: number): number[] {
    const { search } = this.parts;
    return rows.map((row) => {
      search.checkpoint();
      this.countWork(pivots / 2);
      return this.program.estimateWith(this.rowData(row), pivots, search.host.secondsLeft()) * this.unit;
    });
  }

  dispose(): void {
    this.program.dispose();
  }

  /** A sliver of it can make up for a rule that is only just broken. */
  private raiseArtificialCost(): boolean {
    if (this.raises++ >= MOST_RAISES) return false;
    this.program.setCost(0, ARTIFICIAL_COST * this.parts.fleet.customerCount * RAISE ** this.raises);
    return true;
  }

  private countWork(pivots: number): void {
    this.parts.search.work += (pivots + 20) * 25 * (this.firstRow + 2 * this.rows.length);
  }

  private entryOf(row: LinkRow, link: number): number {
    const { variant, from, to, isUndirected } = this.parts.links;
    const entry = row.entry(variant[link], from[link], to[link]);
    return isUndirected ? entry + row.entry(0, to[link], from[link]) : entry;
  }

  /** Tells of a link's entries in the customers' own rows. */
  private forEachOwnEntry(link: number, take: (row: number, value: number) => void): void {
    const { links, fleet } = this.parts;
    const { customerCount } = fleet;
    const from = links.from[link];
    const to = links.to[link];
    if (to < customerCount) take(to, 1);
    if (links.isUndirected) return take(from, 1);
    if (links.isSkip(link)) return;
    const balances = customerCount * (1 + links.variant[link]);
    if (to < customerCount) take(balances + to, 1);
    if (from < customerCount) take(balances + from, -1);
  }

  /** Fills in the reduced costs, and returns the Lagrangian bound. */
  private price(duals: Float64Array): number {
    const { open, scale, firstRow } = this;
    const { fleet, links, reducedCosts, search } = this.parts;
    let [bound, magnitude, paid] = [0, 0, 0];
    for (let row = 0; row < firstRow; row++) magnitude += 2 * Math.abs(duals[row]);
    for (let u = 0; u < fleet.customerCount; u++) bound += scale * duals[u];
    const pay = (row: number, value: number): void => void (paid += duals[row] * value);
    for (const link of open) {
      paid = 0;
      this.forEachOwnEntry(link, pay);
      reducedCosts[link] = links.cost[link] - paid;
    }
    this.rows.forEach((row, index) => {
      const dual = duals[firstRow + index];
      const limit = bindingLimit(row, dual);
      if (limit === undefined) return;
      bound += scale * dual * limit;
      // Whatever the limit, the dual goes into the reduced costs of many links.
      magnitude += Math.abs(dual) * (2 * row.members.length + Math.abs(limit));
      this.charge(row, dual);
      search.work += open.length;
    });
    for (const link of open) {
      const term = Math.min(0, reducedCosts[link]) * links.mostUses(link);
      bound += term;
      magnitude -= term;
    }
    return bound - ROUNDING_MARGIN * magnitude;
  }

  private charge(row: LinkRow, dual: number): void {
    const { open } = this;
    const { reducedCosts, links } = this.parts;
    if (!(row instanceof InflowRow) || row.weights) {
      for (const link of open) reducedCosts[link] -= dual * this.entryOf(row, link);
      return;
    }
    // Nearly all rows are such, and this loop is a good part of a node's time.
    const { inside } = row;
    const { from, to } = links;
    const bothWays = Number(links.isUndirected);
    for (let at = 0; at < open.length; at++) {
      const link = open[at];
      const head = inside[to[link]];
      if ((head ^ inside[from[link]]) & (head | bothWays)) reducedCosts[link] -= dual;
    }
  }

  private dualsOf(rows: LinkRow[], duals: Float64Array): EdgeDuals {
    const scaled = duals.map((dual) => this.scale * dual);
    const priced = rows.map((row, index) => [row, scaled[this.firstRow + index]] as const);
    return {
      customers: scaled.slice(0, this.parts.fleet.customerCount),
      rows: new Map(priced.filter(([row, dual]) => bindingLimit(row, dual) !== undefined)),
    };
  }

  private rowData(row: LinkRow): RowData {
    const data: RowData = { lower: this.scale * row.lower, upper: this.scale * row.upper, indices: [], values: [] };
    for (let column = 0; column <= this.columns.length; column++) {
      const value = column === 0 ? Math.max(0, data.lower) : this.entryOf(row, this.columns[column - 1]);
      if (value === 0) continue;
      data.indices.push(column);
      data.values.push(value);
    }
    return data;
  }

  private addColumns(links: number[]): void {
    const columnOf = (link: number): ColumnData => {
      const data: ColumnData = { cost: this.parts.links.cost[link] / this.unit, indices: [], values: [] };
      const take = (row: number, value: number): void => {
        if (value === 0) return;
        data.indices.push(row);
        data.values.push(value);
      };
      this.forEachOwnEntry(link, take);
      this.rows.forEach((row, index) => take(this.firstRow + index, this.entryOf(row, link)));
      return data;
    };
    this.program.addColumns(links.map(columnOf));
    this.columns = [...this.columns, ...links];
  }
}
