import type { ColumnData, LinearProgram, RowData } from './engine.js';

/** A row or variable whose index stays right while others are deleted. */
export interface Handle {
  index: number;
}

function append(handles: Handle[], count: number): Handle[] {
  const added: Handle[] = [];
  for (let next = 0; next < count; next++) {
    added.push({ index: handles.length });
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

/** Lets the master and a stabiliser each add and delete their own parts of one LP, with costs in the user's units. */
export class TrackedProgram {
  private readonly rows: Handle[] = [];
  private readonly variables: Handle[] = [];

  /** @param unit Costs reach the engine divided by this, since its tolerances are absolute. */
  constructor(
    readonly engine: LinearProgram,
    readonly unit: number,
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
    this.engine.addColumns(columns.map(({ cost, indices, values }) => ({ cost: cost / this.unit, indices, values })));
    return append(this.variables, columns.length);
  }

  deleteRows(rows: Handle[]): void {
    this.engine.deleteRows(remove(this.rows, rows));
  }

  deleteVariables(variables: Handle[]): void {
    this.engine.deleteColumns(remove(this.variables, variables));
  }

  setCost(variable: Handle, cost: number): void {
    this.engine.setCost(variable.index, cost / this.unit);
  }
}
