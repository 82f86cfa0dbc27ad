// Where the timeline's rows lie, and which windows a route's row has room for.
import type { RouteTimetable } from '../../model/timetables.js';

/** A route, or one visit of a route that is unfolded. */
export interface Spot {
  route: number;
  visit?: number;
}

export interface Row extends Spot {
  top: number;
  height: number;
}

/** How a route's row is divided, in pixels from its top. */
export interface Density {
  height: number;
  /** The middle of the names of its stops, where there is room for them. */
  names?: number;
  /** The middle and the height of its stays. */
  middle: number;
  bar: number;
  /** The lines that hold its windows. */
  lanes: number[];
}

const ROOMY: Density = { height: 50, names: 10, middle: 24, bar: 12, lanes: [35, 40, 45] };
const MEDIUM: Density = { height: 28, middle: 9, bar: 10, lanes: [18, 21, 24] };
const DENSE: Density = { height: 19, middle: 7, bar: 8, lanes: [13, 16] };
const VISIT_HEIGHT = 20;

export const densityFor = (routes: number): Density => (routes <= 8 ? ROOMY : routes <= 24 ? MEDIUM : DENSE);

export function layOutRows(timetables: RouteTimetable[], isUnfolded: (route: number) => boolean): Row[] {
  const { height } = densityFor(timetables.length);
  const rows: Row[] = [];
  let top = 0;
  const add = (spot: Spot, height: number): void => {
    rows.push({ ...spot, top, height });
    top += height;
  };
  timetables.forEach(({ visits }, route) => {
    add({ route }, height);
    if (isUnfolded(route)) visits.forEach((_, visit) => add({ route, visit }, VISIT_HEIGHT));
  });
  return rows;
}

export const heightOf = (rows: Row[]): number => rows.reduce((sum, { height }) => sum + height, 0);

/**
 * The lane of each visit whose window is drawn. Narrow windows shape a route, so they choose first, and wide ones are
 * left out rather than piled up. One that is open for as long as the route lasts says nothing about it.
 */
export function packWindows({ start, end, visits }: RouteTimetable, laneCount: number): Map<number, number> {
  const windows = visits.flatMap(({ customer, window }, visit) => {
    if (customer === undefined || !window) return [];
    const [from, until] = [window[0], window[1] ?? Infinity];
    return from <= start && until >= end ? [] : { visit, from, until, width: Math.min(until, end) - from };
  });
  const lanes = Array.from({ length: laneCount }, (): typeof windows => []);
  const laneOf = new Map<number, number>();
  for (const window of windows.sort((a, b) => a.width - b.width)) {
    const lane = lanes.findIndex((taken) =>
      taken.every(({ from, until }) => until < window.from || from > window.until),
    );
    if (lane < 0) continue;
    lanes[lane].push(window);
    laneOf.set(window.visit, lane);
  }
  return laneOf;
}
