// Subgradient ascent with Polyak's step, deflected by a running mean of the subgradients. It moves on from the latest
// point and not the best, which carries it over the ridges where facilities or routes tie.

/** What a Lagrangian value gives up to stay a bound despite rounding, as a share of the size of its terms. */
export const ROUNDING_MARGIN = 1e-10;

export interface Lagrangian {
  /** A valid bound for these multipliers. Writes a subgradient into `slope`. */
  evaluate(multipliers: Float64Array, slope: Float64Array): number;
  /** Told how much weight the solution just evaluated gets in a running mean of solutions, and its value. */
  absorb?(weight: number, value: number): void;
}

export interface AscentSettings {
  evaluations: number;
  firstStep: number;
  smallestStep: number;
  /** Evaluations without a gain before the step shrinks. */
  patience: number;
  /** The weight of each new subgradient in the mean. */
  freshness: number;
  /** The value to aim for, given the best so far. */
  target(best: number): number;
  /** A value above this ends the ascent. */
  cutoff(): number;
}

const GROWTH = 1.1;
const SHRINKING = 0.6;
/** The least weight of a solution in the mean that `absorb` keeps. */
const LEAST_WEIGHT = 0.05;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < a.length; index++) sum += a[index] * b[index];
  return sum;
}

/**
 * Moves `multipliers` to the best found, and returns their value.
 *
 * @param valley A direction in which the function is nearly flat. Steps along it are 1 + |valley|² times as long.
 */
export function ascend(
  lagrangian: Lagrangian,
  multipliers: Float64Array,
  settings: AscentSettings,
  valley: Float64Array = new Float64Array(multipliers.length),
): number {
  const size = multipliers.length;
  const point = multipliers.slice();
  const slope = new Float64Array(size);
  const direction = new Float64Array(size);
  let best = lagrangian.evaluate(point, direction);
  lagrangian.absorb?.(1, best);
  let step = settings.firstStep;
  let failures = 0;
  for (let count = 2; count <= settings.evaluations && step > settings.smallestStep; count++) {
    const along = dot(valley, direction);
    const norm = dot(direction, direction) + along * along;
    if (norm < 1e-12 || best > settings.cutoff()) break;
    const length = (step * (settings.target(best) - best)) / norm;
    for (let index = 0; index < size; index++) point[index] += length * (direction[index] + along * valley[index]);
    const value = lagrangian.evaluate(point, slope);

    const isFlat = dot(slope, slope) === 0;
    const agrees = dot(slope, direction) >= 0;
    const weight = isFlat ? 1 : settings.freshness;
    for (let index = 0; index < size; index++) direction[index] += weight * (slope[index] - direction[index]);
    lagrangian.absorb?.(isFlat ? 1 : Math.max(LEAST_WEIGHT, 1 / count), value);

    if (value > best) {
      best = value;
      multipliers.set(point);
      failures = 0;
      if (agrees) step = Math.min(2, step * GROWTH);
    } else if (++failures >= settings.patience) {
      failures = 0;
      step *= SHRINKING;
    }
  }
  return best;
}
