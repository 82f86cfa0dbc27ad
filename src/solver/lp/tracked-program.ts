import type { ColumnData, LinearProgram, RowData } from './engine.js';

/** A row or variable whose index stays right while others are deleted. */
export interface Handle {
  index: number;
  /** A variable's cost, in the user's units. */
  cost: number;
}

function append(handles: Handle[], count: number): Handle[] {
  const added: Handle[] = [];
  for (let next = 0; next < count; next++) {
    added.push({ index: handles.length, cost: 0 });
    handles.push(added[next]);
  }
  return added;
}

function remove(handles: Handle[], gone: Handle[]): number[] {
  const ascending = gone.map((handle) => handle.index).sort((a, b) => a - b);
  for (const handle of gone) handle.index = -1;
  let kept = 0;
  for (const handle of handles) {
    if (handle.index < 0) continue;
    handle.index = kept;
    handles[kept++] = handle;
  }
  handles.length = kept;
  return ascending;
}

/** A cost this far above the artificial ones keeps its column out as well as any, and engines choke on larger. */
export const DEAREST_ENGINE_COST = 1e11;

/** Lets the master and a stabiliser each add and delete their own parts of one LP, with costs in the user's units. */
export class TrackedProgram {
  private readonly rows: Handle[] = [];
  private readonly variables: Handle[] = [];

  /** @param unit Costs reach the engine divided by this, since its tolerances are absolute. */
  constructor(
    readonly engine: LinearProgram,
    public unit: number,
  ) {}

  get rowCount(): number {
    return this.rows.length;
  }

  get variableCount(): number {
    return this.variables.length;
  }

  addRows(rows: RowData[]): Handle[] {
    this.engine.addRows(rows);
    return append(this.rows, rows.length);
  }

  addVariables(columns: ColumnData[]): Handle[] {
    this.engine.addColumns(columns.map(({ cost, indices, values }) => ({ cost: this.inUnits(cost), indices, values })));
    const added = append(this.variables, columns.length);
    added.forEach((variable, index) => (variable.cost = columns[index].cost));
    return added;
  }

  deleteRows(rows: Handle[]): void {
    this.engine.deleteRows(remove(this.rows, rows));
  }

  deleteVariables(variables: Handle[]): void {
    this.engine.deleteColumns(remove(this.variables, variables));
  }

  setCost(variable: Handle, cost: number): void {
    variable.cost = cost;
    this.engine.setCost(variable.index, this.inUnits(cost));
  }

  setUnit(unit: number): void {
    if (unit === this.unit) return;
    this.unit = unit;
    for (const variable of this.variables) this.setCost(variable, variable.cost);
  }

  private inUnits(cost: number): number {
    return Math.min(cost / this.unit, DEAREST_ENGINE_COST);
  }
}
