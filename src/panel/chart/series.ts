// From histories to the numbers of a chart.
import type { HistoryPoint, SolveResult } from '../../model/result.js';

export type Quantity = 'master' | 'bound' | 'cost';

export interface Track {
  /** Strictly rising. */
  xs: number[];
  /** The last point at each x. */
  points: HistoryPoint[];
}

/** Iterations and the LP's value mean nothing once branching starts, so `rootOnly` ends with the last master value. */
export function trackOf(history: HistoryPoint[], axis: 'time' | 'iteration', rootOnly: boolean, now = 0): Track {
  const end = (rootOnly && history.findLastIndex(({ master }) => master !== null) + 1) || history.length;
  const track: Track = { xs: [], points: [] };
  for (let index = 0; index < end; index++) {
    const point = history[index];
    const x = axis === 'time' ? point.seconds : point.iteration;
    const last = track.xs.length - 1;
    if (last >= 0 && x <= track.xs[last]) {
      track.points[last] = { ...point, master: point.master ?? track.points[last].master };
    } else {
      track.xs.push(x);
      track.points.push(point);
    }
  }
  // The bound and the plan hold until now, though nothing has been reported since.
  const latest = track.points.at(-1);
  if (latest && axis === 'time' && !rootOnly && now > latest.seconds) {
    track.xs.push(now);
    track.points.push({ ...latest, seconds: now, master: null });
  }
  return track;
}

export function lastValue(points: HistoryPoint[], quantity: Quantity): number | null {
  return points.findLast((point) => point[quantity] !== null)?.[quantity] ?? null;
}

/** What the paper measures distance from: the LP's optimum, or until that is known, the best guess at it. */
export function referenceValue(results: SolveResult[]): number {
  const known = results.find(({ lpBound }) => lpBound !== null)?.lpBound;
  const latest = (quantity: Quantity): number[] => results.flatMap(({ history }) => lastValue(history, quantity) ?? []);
  const guesses = [latest('master'), latest('bound'), latest('cost')].find((values) => values.length > 0);
  return known ?? (guesses ? Math.min(...guesses) : 0);
}

/** The paper's measure; the 1 lets a distance of nothing stand on a log scale. */
export const logDistance = (value: number, reference: number): number => Math.abs(value - reference) + 1;

/** The index of the last x at or before this one, or −1. */
export function indexAt(xs: number[], x: number): number {
  let [low, high] = [-1, xs.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * The range of a linear axis for these points. It is set by where the values end: the first masters are thousands
 * of times too high and the first bounds far below zero, and those run off the chart.
 */
export function linearRange(tracks: HistoryPoint[][]): { low: number; high: number; clipped: boolean } {
  const ends = (quantity: Quantity): number[] => tracks.flatMap((points) => lastValue(points, quantity) ?? []);
  const [uppers, bounds] = [[...ends('cost'), ...ends('master')], ends('bound')];
  const level = uppers.length > 0 ? Math.min(...uppers) : Math.max(0, ...bounds);
  const reach = 0.35 * (Math.abs(level) || 1);
  const floor = Math.min(level - reach, ...bounds.filter((bound) => bound > 0).map((bound) => 0.9 * bound));
  const ceiling = Math.max(level + reach, ...ends('cost'));
  let [low, high, clipped] = [Infinity, -Infinity, false];
  const include = (value: number | null): void => {
    if (value === null) return;
    if (value < floor || value > ceiling) clipped = true;
    else [low, high] = [Math.min(low, value), Math.max(high, value)];
  };
  for (const points of tracks) {
    for (const { master, bound, cost } of points) {
      include(master);
      include(bound);
      include(cost);
    }
  }
  if (low > high) [low, high] = [level, level];
  const margin = Math.max(0.08 * (high - low), high - low > 1e-7 * reach ? 0 : 0.03 * reach);
  return { low: low - margin, high: high + margin, clipped };
}
