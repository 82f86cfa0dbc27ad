/** A number for a message: at most two decimals, or three digits where it is small. */
export function rounded(value: number): string {
  return String(Number(Math.abs(value) < 1 ? value.toPrecision(3) : value.toFixed(2)));
}

export { counted } from '../number-text.js';

/** "a, b and c", or "a, b and 7 more" beyond `most` items. */
export function listed(items: readonly string[], conjunction = 'and', most = 8): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown.join('');
}
