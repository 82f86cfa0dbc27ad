import { expect, test } from 'vitest';
import { indexAt, linearRange, logDistance, referenceValue, trackOf } from '../../src/panel/chart/series.js';

const points = (...rows) =>
  rows.map(([iteration, master, bound, cost = null], seconds) => ({ iteration, seconds, master, bound, cost }));

test('the first huge values do not flatten the rest', () => {
  const { low, high, clipped } = linearRange([
    points([1, 4e7, -9e8], [2, 2e6, -5e4], [3, 900, 640], [4, 800, 750], [5, 760, 758]),
  ]);
  expect(clipped).toBe(true);
  expect(low).toBeGreaterThan(600);
  expect(low).toBeLessThan(640);
  expect(high).toBeGreaterThan(900);
  expect(high).toBeLessThan(940);
});

test('the latest bound and plan are always in range, however far apart', () => {
  const { low, high } = linearRange([points([1, 4e7, null, 5000], [2, 1000, 90, 5000])]);
  expect(low).toBeLessThan(90);
  expect(high).toBeGreaterThan(5000);
  expect(high).toBeLessThan(6000);
});

test.each([[[]], [points([1, 0, 0, 0])], [points([1, null, null, 7])], [points([1, null, -5])]])(
  'a range is never empty: %j',
  (history) => {
    const { low, high } = linearRange([history]);
    expect(Number.isFinite(high - low) && high > low).toBe(true);
  },
);

test('by iteration, a track ends with the root and has one point for each', () => {
  const history = points([1, 9, 1], [2, 8, 2], [2, null, 2, 12], [3, 7, 7, 12], [3, null, 10, 11]);
  const track = trackOf(history, 'iteration', true);
  expect(track.xs).toEqual([1, 2, 3]);
  expect(track.points.map(({ master, bound, cost }) => [master, bound, cost])).toEqual([
    [9, 1, null],
    [8, 2, 12],
    [7, 7, 12],
  ]);
  expect(trackOf(history, 'time', false, 9).xs).toEqual([0, 1, 2, 3, 4, 9]);
  expect([0.5, 1, 2.5, 9].map((x) => indexAt(track.xs, x))).toEqual([-1, 0, 1, 2]);
});

test("the log distance is the paper's: from the LP's value, plus one", () => {
  const running = { lpBound: null, history: points([1, 20, 1], [2, 15, 4]) };
  expect(referenceValue([running])).toBe(15);
  expect(referenceValue([running, { lpBound: 10, history: [] }])).toBe(10);
  expect([10, 19, 1].map((value) => logDistance(value, 10))).toEqual([1, 10, 10]);
});
