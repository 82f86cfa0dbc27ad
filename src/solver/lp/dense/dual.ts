// The dual simplex method, with exact steepest edges (Forrest and Goldfarb 1992) and the ratio test of Harris (1973).
import type { Random } from '../../tools/random.js';
import { NONE } from './inverse.js';
import type { Step } from './primal.js';
import { DUAL_TOLERANCE, LEAST_PIVOT, PRIMAL_TOLERANCE, type Tableau } from './tableau.js';

/** Shifts the costs until each reduced cost has the right sign, by a margin that ends degeneracy. */
export function perturbCosts({ columns, direction, reducedCost }: Tableau, size: number, random: Random): void {
  for (let variable = 0; variable < columns.count; variable++) {
    const way = direction[variable];
    reducedCost[variable] = way * (Math.max(0, way * reducedCost[variable]) + size * (1 + random.next()));
  }
}

/** The place that is furthest outside its bounds, for the length of its row; or NONE. */
export function worstPlace({ inverse, basic, value, lower, upper }: Tableau): number {
  const { size, squares, slackAt } = inverse;
  let worst = NONE;
  let steepest = -1;
  for (let place = 0; place < size; place++) {
    const excess = Math.max(lower[basic[place]] - value[place], value[place] - upper[basic[place]]);
    if (excess <= 10 * PRIMAL_TOLERANCE) continue;
    const slope = (excess * excess) / (squares[place] + Number(slackAt[place] !== NONE));
    if (slope <= steepest) continue;
    steepest = slope;
    worst = place;
  }
  return worst;
}

/** The variable whose reduced cost first reaches 0 as the basic one at a place goes up (−1) or down (1); or NONE. */
export function blockingVariable(tableau: Tableau, place: number, way: number): number {
  const { inverse, columns, direction, reducedCost, pivotRow } = tableau;
  inverse.readRow(place, pivotRow);
  columns.price(pivotRow, pivotRow, direction);
  const { products, count } = columns;
  let limit = Infinity;
  for (let variable = 0; variable < count; variable++) {
    const rate = way * direction[variable] * products[2 * variable];
    const room = Math.abs(reducedCost[variable]) + DUAL_TOLERANCE / 10;
    if (room < limit * rate && rate >= LEAST_PIVOT) limit = room / rate;
  }
  let best = NONE;
  let largest = LEAST_PIVOT;
  for (let variable = 0; variable < count; variable++) {
    const rate = way * direction[variable] * products[2 * variable];
    if (Math.abs(reducedCost[variable]) > limit * rate || rate < largest) continue;
    best = variable;
    largest = rate;
  }
  return best;
}

/** Takes the variable at a place out, to one of its bounds. The place's row must have been priced last. */
export function pivotOut(tableau: Tableau, place: number, entering: number, toUpper: boolean): void {
  const { columns, reducedCost, direction, value, edge } = tableau;
  const { products } = columns;
  const leaving = tableau.basic[place];
  const pivot = tableau.solveColumn(entering)[place];
  const dualStep = reducedCost[entering] / pivot;
  for (let variable = 0; variable < columns.count; variable++) {
    const cost = reducedCost[variable] - dualStep * products[2 * variable];
    reducedCost[variable] = cost * direction[variable] > 0 ? cost : 0;
  }
  value[place] = tableau.move(entering, (value[place] - (toUpper ? tableau.upper : tableau.lower)[leaving]) / pivot);
  tableau.exchange(entering, place, toUpper);
  reducedCost[leaving] = -dualStep;
  edge[leaving] = 0;
}

export function dualStep(tableau: Tableau): Step {
  const place = worstPlace(tableau);
  if (place === NONE) return 'optimal';
  const isAbove = tableau.value[place] > tableau.upper[tableau.basic[place]];
  const entering = blockingVariable(tableau, place, isAbove ? 1 : -1);
  if (entering === NONE) return 'stuck';
  pivotOut(tableau, place, entering, isAbove);
  return 'pivoted';
}
