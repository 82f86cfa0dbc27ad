// The primal simplex method, with steepest edges (Goldfarb and Reid 1977) and the ratio test of Harris (1973).
import type { Random } from '../../tools/random.js';
import { NONE } from './inverse.js';
import { DUAL_TOLERANCE, LEAST_PIVOT, PRIMAL_TOLERANCE, type Tableau } from './tableau.js';

/** `stuck`: no pivot exists, so the LP is unbounded or infeasible, or the inverse has gone bad. */
export type Step = 'pivoted' | 'optimal' | 'stuck';

/** Moves the basic values off their bounds, which shifts the right-hand side and ends degeneracy. */
export function perturbValues({ inverse, basic, value, lower, upper }: Tableau, size: number, random: Random): void {
  for (let place = 0; place < inverse.size; place++) {
    const [least, most] = [lower[basic[place]], upper[basic[place]]];
    const margin = Math.min(size * (1 + random.next()), (most - least) / 2);
    value[place] = Math.max(least + margin, Math.min(value[place], most - margin));
  }
}

function steepestEdge({ columns, direction, reducedCost, edge }: Tableau): number {
  let best = NONE;
  let steepest = 0;
  for (let variable = 0; variable < columns.count; variable++) {
    const gain = -direction[variable] * reducedCost[variable];
    if (gain <= DUAL_TOLERANCE || gain * gain <= steepest * edge[variable]) continue;
    steepest = (gain * gain) / edge[variable];
    best = variable;
  }
  return best;
}

/** Leaves the variable's column solved. */
export function measureEdge(tableau: Tableau, variable: number): void {
  const column = tableau.solveColumn(variable);
  let square = 1;
  for (let place = 0; place < tableau.inverse.size; place++) square += column[place] * column[place];
  tableau.edge[variable] = square;
}

/** The place that first stops a move along the column solved last, or NONE. */
export function blockingPlace({ inverse, basic, value, lower, upper, scratch: rooms }: Tableau, way: number): number {
  const { solution: column, size } = inverse;
  let limit = Infinity;
  for (let place = 0; place < size; place++) {
    const rate = way * column[place];
    if (Math.abs(rate) < LEAST_PIVOT) continue;
    const room = Math.max(0, rate > 0 ? value[place] - lower[basic[place]] : upper[basic[place]] - value[place]);
    rooms[place] = room;
    if (room + PRIMAL_TOLERANCE < limit * Math.abs(rate)) limit = (room + PRIMAL_TOLERANCE) / Math.abs(rate);
  }
  let best = NONE;
  let largest = LEAST_PIVOT;
  for (let place = 0; place < size && limit < Infinity; place++) {
    const rate = Math.abs(column[place]);
    if (rate < largest || rooms[place] > limit * rate) continue;
    best = place;
    largest = rate;
  }
  return best;
}

export function primalStep(tableau: Tableau): Step {
  const { inverse, columns, direction, reducedCost, edge, lower, upper, value, pivotRow, scratch } = tableau;
  const entering = steepestEdge(tableau);
  if (entering === NONE) return 'optimal';
  measureEdge(tableau, entering);
  const way = direction[entering];
  const place = blockingPlace(tableau, way);
  const leaving = tableau.basic[place];
  const pivot = inverse.solution[place];
  const leavesAtUpper = way * pivot < 0;
  const step =
    place === NONE ? Infinity : Math.max(0, (value[place] - (leavesAtUpper ? upper : lower)[leaving]) / (way * pivot));
  const span = upper[entering] - lower[entering];
  if (span <= step) {
    if (span === Infinity) return 'stuck';
    tableau.move(entering, way * span);
    direction[entering] = -way;
    return 'pivoted';
  }

  value[place] = tableau.move(entering, way * step);
  const dualStep = reducedCost[entering] / pivot;
  const length = edge[entering];
  inverse.readRow(place, pivotRow);
  tableau.exchange(entering, place, leavesAtUpper, scratch);
  columns.price(pivotRow, scratch, direction);
  const { products } = columns;
  const inversePivot = 1 / pivot;
  for (let variable = 0; variable < columns.count; variable++) {
    const entry = products[2 * variable];
    if (entry === 0) continue;
    reducedCost[variable] -= dualStep * entry;
    const ratio = entry * inversePivot;
    const square = edge[variable] + ratio * (ratio * length - 2 * products[2 * variable + 1]);
    const least = 1 + ratio * ratio;
    edge[variable] = square > least ? square : least;
  }
  reducedCost[leaving] = -dualStep;
  edge[leaving] = length / (pivot * pivot);
  return 'pivoted';
}
