/**
 * The least whole value in a range that passes a test, which gives undefined where it cannot tell.
 * `proved` says that one less is known to fail.
 */
export function least(
  low: number,
  high: number,
  test: (value: number) => boolean | undefined,
): { value: number; proved: boolean } | undefined {
  if (!Number.isSafeInteger(2 * low) || !Number.isSafeInteger(2 * high)) return undefined;
  let proved = true;
  const passes = (value: number): boolean => {
    const verdict = test(value);
    if (!verdict) proved = verdict === false;
    return verdict === true;
  };
  // The answer is most often at the low end, so the steps start small.
  let [fails, value] = [low - 1, low];
  for (let step = 1; !passes(value); step *= 4) {
    if (value >= high) return undefined;
    [fails, value] = [value, Math.min(high, value + step)];
  }
  while (value - fails > 1) {
    const middle = Math.floor((fails + value) / 2);
    if (passes(middle)) value = middle;
    else fails = middle;
  }
  return { value, proved };
}
