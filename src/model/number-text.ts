// Numbers for people to read. Files and JSON keep every digit.

/** At most four decimals, more only for a value so small that four would hide it; `-` for one not known. */
export function formatNumber(value: number | null): string {
  if (value === null) return '-';
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(4) : value.toFixed(4)));
}

/** A gap that is open never reads as 0. */
export function formatGap(gap: number | null): string {
  if (gap === null) return '-';
  return gap > 0 && gap < 0.0001 ? '<0.01 %' : `${(100 * gap).toFixed(2)} %`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 600) return `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
