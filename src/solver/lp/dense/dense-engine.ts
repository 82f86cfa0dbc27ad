// A tree solves thousands of small, dense LPs, each a few pivots from the last. A general engine spends most of that
// time in starting and in sparse factors, so these go to a dense simplex method first.
import { threadKernel } from '../../kernel/kernel.js';
import type { Basis, ColumnData, Engine, LinearProgram, LpSolution, RowData } from '../engine.js';
import { DenseFailure, DenseProgram } from './dense-program.js';

/** Above this the inverse leaves the cache, and sparse factors win. */
const MOST_ROWS = 1200;

/** Hands its LP over for good once that is too large, or too hard on the numbers. */
class HandingProgram implements LinearProgram {
  private program: LinearProgram;
  private dense: DenseProgram | undefined;

  constructor(
    dense: DenseProgram,
    private readonly engine: Engine,
  ) {
    this.program = this.dense = dense;
  }

  addRows(rows: RowData[]): void {
    if (this.dense && (this.dense.rowCount + rows.length > MOST_ROWS || !this.dense.hasRoomFor(rows))) this.handOver();
    this.program.addRows(rows);
  }

  addColumns(columns: ColumnData[]): void {
    if (this.dense?.hasRoomFor(columns) === false) this.handOver();
    this.program.addColumns(columns);
  }

  deleteRows(ascending: number[]): void {
    this.program.deleteRows(ascending);
  }

  deleteColumns(ascending: number[]): void {
    this.program.deleteColumns(ascending);
  }

  setCost(column: number, cost: number): void {
    this.program.setCost(column, cost);
  }

  solve(method: 'primal' | 'dual', seconds: number): LpSolution | undefined {
    try {
      return this.program.solve(method, seconds);
    } catch (error) {
      if (!(error instanceof DenseFailure)) throw error;
      this.handOver();
      return this.program.solve('dual', seconds);
    }
  }

  estimateWith(row: RowData, pivots: number, seconds: number): number {
    if (this.dense?.hasRoomFor([row]) === false) this.handOver();
    return this.program.estimateWith(row, pivots, seconds);
  }

  basis(): Basis | undefined {
    return this.program.basis();
  }

  setBasis(basis: Basis): void {
    this.program.setBasis(basis);
  }

  dispose(): void {
    this.program.dispose();
  }

  private handOver(): void {
    const { dense } = this;
    this.program = this.engine.createProgram();
    this.dense = undefined;
    dense!.copyInto(this.program);
    dense!.dispose();
  }
}

export function withDenseSimplex(engine: Engine): Engine {
  const kernel = threadKernel();
  return kernel ? { ...engine, createProgram: () => new HandingProgram(new DenseProgram(kernel), engine) } : engine;
}
