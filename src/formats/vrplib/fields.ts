import { plainNumber, rangeFault } from '../numbers.js';
import type { Reporter } from '../reporter.js';
import { badNumber } from '../scanner.js';
import type { Outline } from './outline.js';

export type Demanded = 'count' | 'positive' | 'amount';

/** A count is whole and above 0, and an amount may be 0. */
export function readField(outline: Outline, name: string, kind: Demanded, reporter: Reporter): number | undefined {
  const field = outline.fields.get(name);
  if (!field) return undefined;
  const value = plainNumber(field.value);
  const fraction = kind === 'count' && !Number.isInteger(value) ? 'not a whole number' : undefined;
  const fault = rangeFault(value, false) ?? (value === 0 && kind !== 'amount' ? 'not above 0' : fraction);
  return fault ? reporter.fail('bad-value', badNumber(name, field.value, fault), field.spot) : value;
}
