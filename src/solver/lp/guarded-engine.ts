// HiGHS aborts when its heap is full, and after that no call into it is safe, not even one to free a model.
import { EngineFailure } from './engine-failure.js';
import type { Engine, LinearProgram } from './engine.js';

const outOfMemory = (): never => {
  throw new EngineFailure('HiGHS ran out of memory');
};

/** Stands in for a HiGHS that had no memory to start in. */
export const absentEngine: Engine = { createProgram: outOfMemory, solveBinary: outOfMemory };

const isHeapFailure = (error: unknown): boolean =>
  error instanceof Error && (error.name === 'RuntimeError' || /alloc|out of memory/i.test(error.message));

/** Turns an abort, and every call after it, into an EngineFailure. */
export function guardedEngine(engine: Engine, onAbort: () => void): Engine {
  let hasAborted = false;
  const guard = <T>(call: () => T): T => {
    if (hasAborted) return outOfMemory();
    try {
      return call();
    } catch (error) {
      if (!isHeapFailure(error)) throw error;
      hasAborted = true;
      onAbort();
      return outOfMemory();
    }
  };
  const guarded = (program: LinearProgram): LinearProgram => ({
    addRows: (rows) => guard(() => program.addRows(rows)),
    addColumns: (columns) => guard(() => program.addColumns(columns)),
    deleteRows: (rows) => guard(() => program.deleteRows(rows)),
    deleteColumns: (columns) => guard(() => program.deleteColumns(columns)),
    setCost: (column, cost) => guard(() => program.setCost(column, cost)),
    solve: (method, seconds) => guard(() => program.solve(method, seconds)),
    estimateWith: (row, pivots, seconds) => guard(() => program.estimateWith(row, pivots, seconds)),
    basis: () => guard(() => program.basis()),
    setBasis: (basis) => guard(() => program.setBasis(basis)),
    dispose: () => (hasAborted ? undefined : program.dispose()),
  });
  return {
    createProgram: () => guarded(guard(() => engine.createProgram())),
    solveBinary: (program) => guard(() => engine.solveBinary(program)),
  };
}
