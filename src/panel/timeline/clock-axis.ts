// The stretch of the clock that the timeline covers, and its ticks. Times are minutes.
import type { RouteTimetable } from '../../model/timetables.js';

export type Span = [from: number, until: number];

const DAY = 1440;
const STEPS = [1 / 60, 5 / 60, 0.25, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, DAY];
/** The edge of a window widens the span only if it lies within this share of the routes' own. */
const NEAR = 0.15;

/** From the first start to the last end. */
export function extentOf(timetables: RouteTimetable[]): Span {
  const first = timetables.reduce((least, { start }) => Math.min(least, start), Infinity);
  return [first, timetables.reduce((most, { end }) => Math.max(most, end), first)];
}

/** All routes, and the edges of windows near them. A depot that closes at midnight must not squeeze a morning. */
export function spanOf(timetables: RouteTimetable[]): Span {
  const [first, last] = extentOf(timetables);
  const reach = NEAR * (last - first);
  let [from, until] = [first, last];
  for (const { visits } of timetables) {
    for (const edge of visits.flatMap(({ window }) => window ?? [])) {
      if (edge === null || edge < first - reach || edge > last + reach) continue;
      [from, until] = [Math.min(from, edge), Math.max(until, edge)];
    }
  }
  // Round ends keep the axis still while a live plan changes by a few minutes.
  const step = stepFor((until - from) / 30 || 1);
  const start = Math.floor(from / step) * step;
  return [start, Math.max(start + step, Math.ceil(until / step) * step)];
}

function stepFor(least: number): number {
  return STEPS.find((step) => step >= least) ?? DAY * 2 ** Math.ceil(Math.log2(least / DAY));
}

/** Round times within a span, at least `apart` minutes from each other. */
export function ticksIn([from, until]: Span, apart: number): number[] {
  const step = stepFor(apart);
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(until / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}
