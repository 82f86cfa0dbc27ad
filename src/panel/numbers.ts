// Bounds round down and gaps round up, so that no figure on the page claims more than was proved.
const formats = new Map<number, Intl.NumberFormat>();

function fixed(value: number, decimals: number): string {
  if (!formats.has(decimals))
    formats.set(decimals, new Intl.NumberFormat('en-US', { maximumFractionDigits: decimals }));
  return formats
    .get(decimals)!
    .format(value + 0)
    .replace(/^-(0$)?/, (_, zero) => zero ?? '−');
}

/** Two decimals, or as many as give three digits. */
const decimalsFor = (value: number): number =>
  value === 0 ? 0 : Math.min(12, Math.max(2, 2 - Math.floor(Math.log10(Math.abs(value)))));

export const formatNumber = (value: number): string => fixed(value, decimalsFor(value));

/** Loads and capacities keep all the digits that the user wrote. */
export const formatQuantity = (value: number): string => fixed(value, 12);

export function formatBound(value: number): string {
  const decimals = decimalsFor(value);
  return fixed(Math.floor(value * 10 ** decimals + 1e-6) / 10 ** decimals, decimals);
}

/** For an upper limit that is not negative. */
export const formatCeiling = (value: number): string => formatBound(-value).replace('−', '');

export function formatGap(gap: number): string {
  const steps = gap < 0.1 ? 100 : 10;
  return `${fixed(Math.max(gap > 0 ? 1 : 0, Math.ceil(gap * 100 * steps - 1e-9)) / steps, 2)}%`;
}

export const formatShare = (share: number): string => `${fixed(share * 100, share < 0.001 ? 3 : 1)}%`;

function duration(seconds: number): string {
  if (seconds < 120) return `${fixed(seconds, seconds < 0.1 ? 3 : seconds < 1 ? 2 : 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}

/** Never broken across lines. */
export const formatSeconds = (seconds: number): string => duration(seconds).replaceAll(' ', '\u00A0');

export const count = (amount: number, one: string, many = `${one}s`): string =>
  `${fixed(amount, 0)} ${amount === 1 ? one : many}`;
