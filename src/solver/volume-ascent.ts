// The volume algorithm (Barahona and Anbil 2000): subgradient ascent along a running mean of subgradients.

export interface Lagrangian {
  /** A valid bound for these multipliers. Writes a subgradient into `slope`. */
  evaluate(multipliers: Float64Array, slope: Float64Array): number;
  /** Told how much weight the solution just evaluated gets in the running mean, and its value. */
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

/** Moves `multipliers` to the best found, and returns their value. */
export function ascend(lagrangian: Lagrangian, multipliers: Float64Array, settings: AscentSettings): number {
  const size = multipliers.length;
  const trial = new Float64Array(size);
  const slope = new Float64Array(size);
  const direction = new Float64Array(size);
  let best = lagrangian.evaluate(multipliers, direction);
  lagrangian.absorb?.(1, best);
  let step = settings.firstStep;
  let failures = 0;
  for (
    let count = 1;
    count < settings.evaluations && step > settings.smallestStep && best <= settings.cutoff();
    count++
  ) {
    let norm = 0;
    for (let index = 0; index < size; index++) norm += direction[index] * direction[index];
    if (norm < 1e-12) break;
    const length = (step * (settings.target(best) - best)) / norm;
    for (let index = 0; index < size; index++) trial[index] = multipliers[index] + length * direction[index];
    const value = lagrangian.evaluate(trial, slope);

    let agreement = 0;
    let slopeNorm = 0;
    for (let index = 0; index < size; index++) {
      agreement += slope[index] * direction[index];
      slopeNorm += slope[index] * slope[index];
    }
    // The weight that makes the new mean shortest, within limits.
    const shortest = (norm - agreement) / (norm - 2 * agreement + slopeNorm);
    const weight =
      slopeNorm === 0 ? 1 : shortest > 0 ? Math.min(settings.freshness, shortest) : settings.freshness / 10;
    for (let index = 0; index < size; index++) direction[index] += weight * (slope[index] - direction[index]);
    lagrangian.absorb?.(weight, value);

    if (value > best) {
      best = value;
      multipliers.set(trial);
      failures = 0;
      if (agreement >= 0) step = Math.min(2, step * 1.2);
    } else if (++failures >= settings.patience) {
      failures = 0;
      step *= 0.6;
    }
  }
  return best;
}
