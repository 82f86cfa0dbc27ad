// From the units that people write to the minutes that a problem holds.

export const SECONDS_PER = { h: 3600, min: 60, s: 1 };

export const MINUTES_A_DAY = 1440;

export type TimeUnit = keyof typeof SECONDS_PER;

/** The least power of ten that makes a short decimal whole. */
function scaleOf(value: number): number | undefined {
  for (let scale = 1; scale <= 1e9; scale *= 10) if (Math.round(value * scale) / scale === value) return scale;
  return undefined;
}

/** The double nearest to the exact minutes of the decimals written: 4.1 h is 246, though 4.1 × 60 is not. */
export function totalMinutes(terms: readonly (readonly [value: number, unit: TimeUnit])[]): number {
  if (terms.length === 1 && terms[0][1] === 'min') return terms[0][0];
  const scale = Math.max(...terms.map(([value]) => scaleOf(value) ?? Infinity));
  const sum = (count: (value: number) => number): number =>
    terms.reduce((seconds, [value, unit]) => seconds + count(value) * SECONDS_PER[unit], 0);
  return scale < Infinity ? sum((value) => Math.round(value * scale)) / (60 * scale) : sum((value) => value) / 60;
}

/** As `totalMinutes` of one term, but quick enough for each cell of a matrix. */
export function minutesOf(value: number, unit: TimeUnit): number {
  if (unit === 'min') return value;
  const scale = scaleOf(value);
  return scale ? (Math.round(value * scale) * SECONDS_PER[unit]) / (60 * scale) : (value * SECONDS_PER[unit]) / 60;
}
