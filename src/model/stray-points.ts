// Points that look like slips: a failed look-up at (0, 0), coordinates the wrong way round, a lost minus sign.
import { metricFunction } from './distances.js';
import type { Place, Point } from './problem.js';

export interface StrayPoint {
  index: number;
  message: string;
  /** Where it would lie among the others. */
  meant?: Point;
}

const MOST_STRAYS = 5;

/** In kilometres: no round is so tight that a stop this near to it is a slip. */
const NEAR_ON_GLOBE = 100;

const quantile = (values: number[], share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))];

/** The customers, or whoever comes after the first place, tell where the middle is. */
export function strayPoints(places: readonly Place[], degrees: boolean): StrayPoint[] {
  const points = places
    .slice(1)
    .map(({ at }) => at)
    .filter((at) => at !== undefined);
  if (points.length < (degrees ? 1 : 4)) return [];
  const measure = metricFunction({ kind: degrees ? 'geographic' : 'euclidean', rounding: 'none' });
  const medians = {
    x: quantile(
      points.map(({ x }) => x),
      0.5,
    ),
    y: quantile(
      points.map(({ y }) => y),
      0.5,
    ),
  };
  // The medians of two clusters can lie in neither.
  const middle = points.reduce((best, point) => (measure(point, medians) < measure(best, medians) ? point : best));
  const spread = quantile(
    points.map((point) => measure(point, middle)),
    0.7,
  );
  if (!degrees && spread === 0) return [];

  const far = degrees ? Math.max(NEAR_ON_GLOBE, 3 * spread) : 20 * spread;
  if (places.every(({ at }) => !at || measure(at, middle) < far)) return [];
  const strays = places.flatMap(({ name, at }, index): StrayPoint[] => {
    const away = at ? measure(at, middle) : 0;
    if (!at || away < far) return [];
    const where = `${name} is at (${at.x}, ${at.y}), ${degrees ? `${Math.round(away)} km` : 'far'} from the rest`;
    if (degrees ? at.x === 0 || at.y === 0 : at.x === 0 && at.y === 0)
      return [{ index, message: `${where}. That is often a position that was never filled in.` }];
    const isAmongThem = (point: Point): boolean =>
      (!degrees || Math.abs(point.x) <= 90) &&
      measure(point, middle) < Math.min(away / 4, Math.max(3 * spread, degrees ? NEAR_ON_GLOBE : 0));
    const swapped = { x: at.y, y: at.x };
    if (isAmongThem(swapped)) {
      const axes = degrees ? 'latitude and longitude' : 'x and y';
      return [{ index, meant: swapped, message: `${where}. Its ${axes} look swapped, or those of the others do.` }];
    }
    if (!degrees || away < Math.max(10 * NEAR_ON_GLOBE, 20 * spread)) return [];
    const meant = [
      { x: -at.x, y: at.y },
      { x: at.x, y: -at.y },
    ].find(isAmongThem);
    return [{ index, meant, message: `${where}. ${meant ? 'A sign looks wrong.' : 'Check its coordinates.'}` }];
  });
  return strays.slice(0, MOST_STRAYS);
}
