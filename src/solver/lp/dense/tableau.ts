import type { Kernel } from '../../kernel/kernel.js';
import { grown, range } from '../../tools/arrays.js';
import type { Entries } from '../engine.js';
import { Columns } from './columns.js';
import { Inverse, NONE } from './inverse.js';

/** No pivot is smaller. */
export const LEAST_PIVOT = 1e-7;
export const PRIMAL_TOLERANCE = 1e-9;
export const DUAL_TOLERANCE = 5e-8;
/** A larger error in B · B⁻¹ a calls for a fresh inverse. */
const MOST_ERROR = 1e-9;

/** The state of the simplex method. Its variables are the LP's columns and a slack for each row, in any order. */
export class Tableau {
  readonly columns: Columns;
  readonly inverse: Inverse;
  /** By variable. */
  cost = new Float64Array(0);
  lower = new Float64Array(0);
  upper = new Float64Array(0);
  reducedCost = new Float64Array(0);
  /** The squared length of its edge, for pricing by steepest edge. */
  edge = new Float64Array(0);
  /** The way in which it can leave its bound: 1, −1, or 0 if it is basic or fixed. */
  direction: Int8Array;
  /** The row of which it is the slack, and its place in the basis; or NONE. */
  rowOf = new Int32Array(0);
  placeOf = new Int32Array(0);
  /** By place. */
  basic = new Int32Array(0);
  value = new Float64Array(0);
  /** By row. */
  duals = new Float64Array(0);
  pivotRow = new Float64Array(0);
  scratch = new Float64Array(0);
  pivots = 0;

  constructor(private readonly kernel: Kernel) {
    this.columns = new Columns(kernel);
    this.inverse = new Inverse(kernel);
    this.direction = kernel.array(Int8Array, 0);
  }

  get objective(): number {
    let sum = 0;
    for (let place = 0; place < this.inverse.size; place++) sum += this.cost[this.basic[place]] * this.value[place];
    return sum;
  }

  /** At its lower bound, or at its upper one if it has no other. */
  addVariable(entries: Entries, cost: number, lower: number, upper: number, row: number): number {
    const variable = this.columns.count;
    if (variable === this.cost.length) this.growVariables(2 * variable + 64);
    this.columns.add(entries);
    this.cost[variable] = cost;
    this.lower[variable] = lower;
    this.upper[variable] = upper;
    this.rowOf[variable] = row;
    this.edge[variable] = 0;
    this.rest(variable, lower === -Infinity);
    return variable;
  }

  reserveRows(count: number): void {
    this.inverse.reserve(count);
    if (count <= this.basic.length) return;
    this.basic = grown(this.basic, 2 * count);
    [this.value, this.duals, this.pivotRow, this.scratch] = range(4).map(() => new Float64Array(2 * count));
  }

  /** Makes a variable non-basic. */
  rest(variable: number, isAtUpper: boolean): void {
    this.placeOf[variable] = NONE;
    this.direction[variable] = this.lower[variable] === this.upper[variable] ? 0 : isAtUpper ? -1 : 1;
  }

  seat(variable: number, place: number): void {
    this.basic[place] = variable;
    this.placeOf[variable] = place;
    this.direction[variable] = this.reducedCost[variable] = 0;
  }

  /** Of a non-basic variable. */
  boundOf(variable: number): number {
    return this.direction[variable] < 0 ? this.upper[variable] : this.lower[variable];
  }

  /** Leaves B⁻¹ a in the inverse's `solution`. */
  solveColumn(variable: number): Float64Array {
    const { scratch, inverse } = this;
    scratch.fill(0, 0, inverse.size);
    this.columns.addTo(scratch, variable, 1);
    inverse.solve(scratch);
    return inverse.solution;
  }

  /** The basis alone changes, and no value. The entering column must have been solved last. */
  exchange(entering: number, place: number, leavesAtUpper: boolean, transposed?: Float64Array): void {
    this.inverse.pivot(place, this.rowOf[entering], transposed);
    this.rest(this.basic[place], leavesAtUpper);
    this.seat(entering, place);
  }

  /** Moves a non-basic variable, whose column was solved last, and returns its new value. */
  move(variable: number, step: number): number {
    const { value } = this;
    const { solution, size } = this.inverse;
    for (let place = 0; place < size; place++) value[place] -= step * solution[place];
    return this.boundOf(variable) + step;
  }

  /** Computes the basic values afresh, and refines them once. False if the inverse has gone bad. */
  computeValues(): boolean {
    const { scratch, inverse, columns, value, placeOf } = this;
    const { size, solution } = inverse;
    let [error, largest] = [0, 1];
    value.fill(0, 0, size);
    for (let pass = 0; pass < 2; pass++) {
      scratch.fill(0, 0, size);
      for (let variable = 0; variable < columns.count; variable++) {
        const amount = placeOf[variable] === NONE ? this.boundOf(variable) : value[placeOf[variable]];
        if (amount !== 0) columns.addTo(scratch, variable, -amount);
      }
      inverse.solve(scratch);
      error = 0;
      for (let place = 0; place < size; place++) {
        largest = Math.max(largest, Math.abs((value[place] += solution[place])));
        error = Math.max(error, Math.abs(solution[place]));
      }
    }
    return error <= 100 * MOST_ERROR * largest;
  }

  /** The same for the duals and the reduced costs. */
  computeDuals(): void {
    const { inverse, columns, duals, scratch, cost, basic, direction } = this;
    const { size, solution } = inverse;
    for (let place = 0; place < size; place++) solution[place] = cost[basic[place]];
    inverse.solveTransposed(duals);
    for (let place = 0; place < size; place++)
      solution[place] = cost[basic[place]] - columns.productWith(duals, basic[place]);
    inverse.solveTransposed(scratch);
    for (let row = 0; row < size; row++) duals[row] = inverse.slotOf[row] === NONE ? 0 : duals[row] + scratch[row];
    columns.price(duals, duals, direction);
    const { products } = columns;
    for (let variable = 0; variable < columns.count; variable++)
      this.reducedCost[variable] = direction[variable] === 0 ? 0 : cost[variable] - products[2 * variable];
  }

  /** Inverts afresh the basis with these variables. One that depends on the others is left out for a slack. */
  invert(variables: number[]): void {
    const { inverse, columns, rowOf, basic } = this;
    const stays = new Uint8Array(columns.count);
    for (const variable of variables) stays[variable] = 1;
    const wasAtUpper = this.direction.slice(0, columns.count).map((way) => Number(way < 0));
    const restsAtUpper = (variable: number): boolean =>
      wasAtUpper[variable] === 1 || this.lower[variable] === -Infinity;
    inverse.reset();
    for (let variable = 0; variable < columns.count; variable++) {
      if (rowOf[variable] === NONE) this.rest(variable, false);
      else this.seat(variable, rowOf[variable]);
    }
    const entering = variables.filter((variable) => rowOf[variable] === NONE);
    for (const variable of entering.sort((a, b) => columns.lengthOf(a) - columns.lengthOf(b))) {
      const column = this.solveColumn(variable);
      let [best, largest] = [NONE, LEAST_PIVOT];
      for (let place = 0; place < inverse.size; place++) {
        if (stays[basic[place]] || Math.abs(column[place]) <= largest) continue;
        best = place;
        largest = Math.abs(column[place]);
      }
      if (best !== NONE) this.exchange(variable, best, restsAtUpper(basic[best]));
    }
  }

  /** Each map gives the new index, or −1 for one that goes. None of those may be in the basis. */
  renumber(variables: Int32Array, rows: Int32Array): void {
    const { cost, lower, upper, reducedCost, edge, direction, rowOf, placeOf, basic } = this;
    for (let old = 0; old < variables.length; old++) {
      const variable = variables[old];
      if (variable < 0) continue;
      cost[variable] = cost[old];
      lower[variable] = lower[old];
      upper[variable] = upper[old];
      reducedCost[variable] = reducedCost[old];
      edge[variable] = edge[old];
      direction[variable] = direction[old];
      rowOf[variable] = rowOf[old] === NONE ? NONE : rows[rowOf[old]];
      if ((placeOf[variable] = placeOf[old]) !== NONE) basic[placeOf[variable]] = variable;
    }
    this.columns.renumber(variables, rows);
    this.inverse.renumber(rows);
  }

  dispose(): void {
    this.columns.dispose();
    this.inverse.dispose();
    this.kernel.release(this.direction);
  }

  private growVariables(length: number): void {
    const floats = [this.cost, this.lower, this.upper, this.reducedCost, this.edge];
    [this.cost, this.lower, this.upper, this.reducedCost, this.edge] = floats.map((array) => grown(array, length));
    [this.rowOf, this.placeOf] = [this.rowOf, this.placeOf].map((array) => grown(array, length));
    this.direction = this.kernel.grown(this.direction, length);
  }
}
