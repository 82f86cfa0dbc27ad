/** The non-zero entries of a row or column; no index repeats. */
export interface Entries {
  indices: number[];
  values: number[];
}

export interface RowData extends Entries {
  lower: number;
  upper: number;
}

/** Every variable runs from 0 upwards. */
export interface ColumnData extends Entries {
  cost: number;
}

export interface LpSolution {
  objective: number;
  values: Float64Array;
  /** Reduced cost = cost − Σ dual × entry. */
  duals: Float64Array;
  pivots: number;
}

export const AT_LOWER = 0;
export const BASIC = 1;
export const AT_UPPER = 2;

export interface Basis {
  colStatus: Int32Array;
  rowStatus: Int32Array;
}

/** A minimisation that the caller keeps feasible and bounded. Deleting closes up the indices. */
export interface LinearProgram {
  addRows(rows: RowData[]): void;
  addColumns(columns: ColumnData[]): void;
  deleteRows(ascending: number[]): void;
  deleteColumns(ascending: number[]): void;
  setCost(column: number, cost: number): void;
  /** The primal method suits new columns and the dual method new rows. Undefined if it ran out of time or failed. */
  solve(method: 'primal' | 'dual', seconds: number): LpSolution | undefined;
  /** The objective a few dual pivots after one more row, which is not kept: a guide for branching, never a bound. */
  estimateWith(row: RowData, pivots: number, seconds: number): number;
  basis(): Basis | undefined;
  setBasis(basis: Basis): void;
  dispose(): void;
}

export interface BinaryProgram {
  rows: { lower: number; upper: number }[];
  columns: ColumnData[];
  /** Only solutions that cost at most this are wanted. */
  cutoff?: number;
  nodeLimit?: number;
  seconds: number;
}

export interface BinarySolution {
  /** The columns set to 1, if a solution was found. */
  chosen?: number[];
  /** Whether the search ran to its end. */
  complete: boolean;
}

export interface Engine {
  createProgram(): LinearProgram;
  solveBinary(program: BinaryProgram): BinarySolution;
}
