// The one rule for what is on time and in range. Times and lengths count as whole numbers of a tiny decimal unit, so
// every sum is exact in any order, and 0.1 + 0.2 meets a close of 0.3. A value that is no whole number of ticks, such
// as a seventh or a square root, has the benefit of the doubt.
import type { ClassView } from './classes.js';
import type { CostFunction } from './distances.js';
import type { Window } from './problem.js';

const MOST_TICKS = 1e14;
/** Covers what binary fractions lose. Over MOST_TICKS it adds up to less than one tick. */
const NOISE = 2e-15;
/** A limit this many times beyond the rest stands for "no limit", and must not coarsen the tick. */
const FAR_BEYOND = 1e5;
/** Minutes. A limit far beyond this stands for "no limit" even where there is no other. */
const LONG_TIME = 1e4;
/** Sums are not exact up to such a limit, so it has this share more. */
const FAR_DOUBT = 1e-12;
const ANY_TIME: Window = [0, Infinity];

/** A billionth, but finer for tiny numbers and coarser for huge ones. */
function ticksPerUnit(largest: number): number {
  if (largest === 0) return 1e9;
  const decimalsFor = (ticks: number): number => Math.floor(Math.log10(ticks) - Math.log10(largest));
  return Number(`1e${Math.min(decimalsFor(MOST_TICKS), Math.max(9, decimalsFor(1e10)), 100)}`);
}

/** Finite, so that a difference of two is a number. */
const ticksUsed = (value: number, perUnit: number): number =>
  Math.min(1e200, Math.floor(value * perUnit * (1 + NOISE)));
const ticksAllowed = (value: number, perUnit: number): number =>
  Math.ceil(value * perUnit * (value * perUnit > MOST_TICKS ? 1 + FAR_DOUBT : 1 - NOISE));

/** Three thirds that were each cut down are 1 again. */
function valueOf(ticks: number, perUnit: number): number {
  const value = ticks / perUnit;
  const short = Number(value.toPrecision(9));
  return Math.abs(short - value) < Math.min(100 / perUnit, 2e-11 * value) ? short : value;
}

/** All times are in ticks, and nodes are those of the class's view. */
export interface Timetable {
  /** When a route may start its loading, by its depot and its vehicle. The first can be after the second. */
  start: Window;
  /** The latest end of a route, by its depot and its vehicle. */
  end: number;
  /** By node: the first and the last start of its stay, and the stay. Infinity is no limit. */
  opens: number[];
  closes: number[];
  stays: number[];
  shift: number;
  travel: CostFunction;
  minutes(ticks: number): number;
}

function largestTime(windows: Window[], shift: number): number {
  let lastOpening = 0;
  let firstLimit = shift > 0 ? Math.min(shift, LONG_TIME) : LONG_TIME;
  for (const window of windows) {
    lastOpening = Math.max(lastOpening, window[0]);
    if (window[1] > 0) firstLimit = Math.min(firstLimit, window[1]);
  }
  const far = FAR_BEYOND * Math.max(lastOpening, firstLimit);
  let largest = shift <= far ? Math.max(lastOpening, shift) : lastOpening;
  for (const window of windows) if (window[1] <= far) largest = Math.max(largest, window[1]);
  return largest;
}

/** The editor makes one for each class at each keystroke, hence the plain loops. */
export function timetableOf({ nodes, end, vehicle, minutes: travel }: ClassView): Timetable {
  const windows = nodes.map(({ window }) => window ?? ANY_TIME);
  const { window: duty = ANY_TIME, shift = Infinity } = vehicle;
  const perMinute = 60 * ticksPerUnit(60 * largestTime(windows.concat([duty]), shift));
  const [opens, closes, stays]: number[][] = [[], [], []];
  for (let node = 0; node < nodes.length; node++) {
    opens.push(ticksUsed(windows[node][0], perMinute));
    closes.push(ticksAllowed(windows[node][1], perMinute));
    stays.push(ticksUsed(nodes[node].stay ?? 0, perMinute));
  }
  const offDuty = ticksAllowed(duty[1], perMinute);
  return {
    start: [Math.max(opens[0], ticksUsed(duty[0], perMinute)), Math.min(closes[0], offDuty)],
    end: Math.min(closes[end], offDuty),
    opens,
    closes,
    stays,
    shift: ticksAllowed(shift, perMinute),
    travel: (from, to) => ticksUsed(travel(from, to), perMinute),
    minutes: (ticks) => valueOf(ticks, perMinute),
  };
}

/** A vehicle's range and the length of each leg, in ticks. */
export interface Odometer {
  range: number;
  leg: CostFunction;
  distance(ticks: number): number;
}

/** Undefined where there is no range. */
export function odometerOf({ vehicle: { range }, distance }: ClassView): Odometer | undefined {
  if (range === undefined) return undefined;
  const perUnit = ticksPerUnit(range);
  return {
    range: ticksAllowed(range, perUnit),
    leg: (from, to) => ticksUsed(distance(from, to), perUnit),
    distance: (ticks) => valueOf(ticks, perUnit),
  };
}
