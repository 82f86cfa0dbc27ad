// From any basis to the optimum: dual pivots under shifted costs until the values fit, then primal pivots under a
// shifted right-hand side. Each phase starts from numbers computed afresh, which takes the other's shifts away.
import type { Random } from '../../tools/random.js';
import { dualStep, perturbCosts, worstPlace } from './dual.js';
import { NONE } from './inverse.js';
import { measureEdge, perturbValues, primalStep, type Step } from './primal.js';
import { DUAL_TOLERANCE, type Tableau } from './tableau.js';

const VALUE_SHIFT = 1e-6;
const COST_SHIFT = 1e-5;
const PHASE_PIVOTS = 1000;
const PIVOTS_BETWEEN_CHECKS = 64;
const MOST_PHASES = 60;
const MOST_INVERSIONS = 4;

/** Measures the edges that the primal method will first choose among. False if there is none. */
function measureEdges(tableau: Tableau): boolean {
  const { columns, direction, reducedCost, edge } = tableau;
  let [found, sum] = [0, 0];
  for (let variable = 0; variable < columns.count; variable++) {
    if (direction[variable] * reducedCost[variable] >= -DUAL_TOLERANCE) continue;
    if (edge[variable] === 0) measureEdge(tableau, variable);
    found++;
    sum += edge[variable];
  }
  for (let variable = 0; variable < columns.count && found > 0; variable++) edge[variable] ||= sum / found;
  return found > 0;
}

export function optimize(tableau: Tableau, random: Random, seconds: number): 'optimal' | 'late' | 'failed' {
  const deadline = performance.now() + 1000 * seconds;
  let step: Step = 'optimal';
  for (let phase = 0, inversions = 0, scale = 1; phase < MOST_PHASES; phase++) {
    if (step === 'stuck' || !tableau.computeValues()) {
      if (inversions++ === MOST_INVERSIONS) break;
      tableau.invert([...tableau.basic.subarray(0, tableau.inverse.size)]);
      tableau.computeValues();
    }
    tableau.computeDuals();
    const isDual = worstPlace(tableau) !== NONE;
    if (isDual) {
      tableau.inverse.measureRows();
      perturbCosts(tableau, scale * COST_SHIFT, random);
    } else if (measureEdges(tableau)) perturbValues(tableau, scale * VALUE_SHIFT, random);
    else return Number.isFinite(tableau.objective) ? 'optimal' : 'failed';

    for (let left = PHASE_PIVOTS; left > 0 && (step = (isDual ? dualStep : primalStep)(tableau)) === 'pivoted'; left--)
      if (++tableau.pivots % PIVOTS_BETWEEN_CHECKS === 0 && performance.now() > deadline) return 'late';
    if (step === 'optimal') scale /= 4;
  }
  return 'failed';
}

/** The objective after a few dual pivots. Infinite if they show that nothing is feasible. */
export function estimate(tableau: Tableau, random: Random, pivots: number): number {
  tableau.inverse.measureRows();
  perturbCosts(tableau, COST_SHIFT, random);
  let step: Step = 'pivoted';
  while (pivots-- > 0 && (step = dualStep(tableau)) === 'pivoted') tableau.pivots++;
  return step === 'stuck' ? Infinity : tableau.objective;
}
