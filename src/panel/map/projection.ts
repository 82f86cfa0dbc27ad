import type { Point } from '../../model/problem.js';

/** From coordinates to a plane on which y grows downward, as on a screen. Each axis is projected alone. */
export interface Projection {
  x: Axis;
  y: Axis;
}

export interface Axis {
  project(value: number): number;
  invert(value: number): number;
  label(value: number): string;
}

const RADIANS = Math.PI / 180;
const short = (value: number): string => String(Number(value.toPrecision(12)));
const wrap = (degrees: number, start: number): number => degrees - 360 * Math.floor((degrees - start) / 360);

export const PLANE: Projection = {
  x: { project: (x) => x, invert: (x) => x, label: short },
  y: { project: (y) => -y, invert: (y) => -y, label: short },
};

/** The middle of the widest stretch of longitude without a place: the world is cut open there. */
function seamOf(places: Point[]): number {
  const longitudes = Float64Array.from(places, ({ x }) => wrap(x, -180)).sort();
  let [seam, widest] = [-180, 0];
  longitudes.forEach((longitude, index) => {
    const gap = longitude - (index > 0 ? longitudes[index - 1] : longitudes[longitudes.length - 1] - 360);
    if (gap > widest) [seam, widest] = [longitude - gap / 2, gap];
  });
  return seam;
}

/** Mercator, as on street maps: shapes are true at every latitude. */
export function mercator(places: Point[]): Projection {
  const seam = seamOf(places);
  const compass = (degrees: number, sides: string): string =>
    `${short(Math.abs(degrees))}°${degrees === 0 ? '' : sides[degrees > 0 ? 0 : 1]}`;
  return {
    x: { project: (x) => wrap(x, seam), invert: (x) => x, label: (x) => compass(wrap(x, -180), 'EW') },
    y: {
      project: (y) => -Math.asinh(Math.tan(Math.max(-89.9, Math.min(89.9, y)) * RADIANS)) / RADIANS,
      invert: (y) => Math.atan(Math.sinh(-y * RADIANS)) / RADIANS,
      label: (y) => compass(y, 'NS'),
    },
  };
}
