const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Beyond this, whole numbers are no longer exact in sums, and squares of coordinates head for overflow. */
const LARGEST = 1e15;

/** A number as programs write it, else NaN. Stricter than `Number`, which takes "", "0x10" and "Infinity". */
export function plainNumber(text: string): number {
  return PLAIN_NUMBER.test(text) ? Number(text) + 0 : NaN;
}

/** Completes "The demand is …", or undefined for a good value. */
export function rangeFault(value: number, signed: boolean): string | undefined {
  if (Number.isNaN(value)) return 'not a number';
  if (value < 0 && !signed) return 'negative';
  return Math.abs(value) > LARGEST ? 'too large (the most is 1e15)' : undefined;
}

/** The shortest digits that read back as this number, without an exponent, which not every reader takes. */
export function writeNumber(value: number): string {
  const text = String(value);
  if (!text.includes('e-')) return text;
  const [mantissa, exponent] = String(Math.abs(value)).split('e-');
  return `${value < 0 ? '-' : ''}0.${'0'.repeat(Number(exponent) - 1)}${mantissa.replace('.', '')}`;
}
