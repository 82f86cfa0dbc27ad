import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { setLongTimeout } from '../../src/run/long-timeout.js';

const DAY = 86_400_000;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test('a delay beyond the range of a timer is kept, and can be cancelled late', () => {
  const [kept, cancelled] = [vi.fn(), vi.fn()];
  setLongTimeout(kept, 60 * DAY);
  const cancel = setLongTimeout(cancelled, 60 * DAY);
  vi.advanceTimersByTime(60 * DAY - 1);
  expect(kept).not.toHaveBeenCalled();
  cancel();
  vi.advanceTimersByTime(1);
  expect([kept.mock.calls.length, cancelled.mock.calls.length]).toEqual([1, 0]);
});
