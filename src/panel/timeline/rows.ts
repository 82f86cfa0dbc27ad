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

interface Bracket {
  visit: number;
  from: number;
  until: number;
}

function pack(brackets: Bracket[], laneCount: number): Map<number, number> {
  const lanes = Array.from({ length: laneCount }, (): Bracket[] => []);
  const laneOf = new Map<number, number>();
  for (const bracket of brackets) {
    const lane = lanes.findIndex((taken) =>
      taken.every(({ from, until }) => until < bracket.from || from > bracket.until),
    );
    if (lane < 0) continue;
    lanes[lane].push(bracket);
    laneOf.set(bracket.visit, lane);
  }
  return laneOf;
}

/**
 * The lane of each visit whose window a route's row shows. Where not all fit, it keeps those that shape the route:
 * the narrow ones, and those at whose very edge a stay starts. One that outlasts the route says nothing about it.
 */
export function packWindows({ start, end, visits }: RouteTimetable, laneCount: number): Map<number, number> {
  const brackets = visits.flatMap(({ customer, window }, visit): Bracket[] => {
    const [from, until] = [window?.[0] ?? 0, window?.[1] ?? Infinity];
    return customer === undefined || (from <= start && until >= end) ? [] : [{ visit, from, until }];
  });
  const widthOf = ({ from, until }: Bracket): number => Math.min(until, 2 * end) - from;
  const binds = ({ visit, from, until }: Bracket): boolean =>
    [from, until].some((edge) => Math.abs(edge - visits[visit].start!) < 1e-6);
  brackets.sort((a, b) => widthOf(a) - widthOf(b));
  const all = pack(brackets, laneCount);
  if (all.size === brackets.length) return all;
  return pack(
    brackets.filter((bracket) => widthOf(bracket) < (end - start) / 3 || binds(bracket)),
    laneCount,
  );
}
