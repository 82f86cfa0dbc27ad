// What the text of one cell says about a length of time.
import type { TimeUnit } from '../../../model/time-units.js';
import { timeUnitNamed } from './unit-words.js';
import { tidyTime } from './written-times.js';

export type Term = [value: number, unit: TimeUnit];

export type WrittenLength =
  | { terms: Term[] }
  /** Either side of one colon: hours and minutes, or minutes and seconds. */
  | { clock: [number, number] }
  /** Its decimal mark is for the column to settle. */
  | { digits: string; unit: TimeUnit };

const UNITS: TimeUnit[] = ['h', 'min', 's'];

const decimal = (text: string): number => Number(text.replace(',', '.'));

/** "1 h 30 min", and "1h30" with the next smaller unit left out. */
function termsOf(text: string): Term[] | undefined {
  const pieces = [...text.matchAll(/(\d+(?:[.,]\d+)?) ?([a-z]+|['"]|$)\.?,? ?(?:and |und )?/gy)];
  if (pieces.length < 2 || pieces.map(([piece]) => piece).join('') !== text) return undefined;
  const terms: Term[] = [];
  for (const [, digits, word] of pieces) {
    const next = terms.length > 0 ? UNITS.indexOf(terms.at(-1)![1]) + 1 : 0;
    const unit = word === '' && /^[0-5]\d$/.test(digits) ? UNITS[next] : timeUnitNamed(word);
    if (!unit || UNITS.indexOf(unit) < next) return undefined;
    terms.push([decimal(digits), unit]);
  }
  return terms;
}

/** Undefined for a bare number, as for anything that is no length. */
export function lengthIn(cell: string): WrittenLength | undefined {
  if (!/\d/.test(cell) || !/[^\d.,]/.test(cell)) return undefined;
  // The first is how pandas writes a length, and the second ISO 8601.
  const text = tidyTime(cell).replace(/^0 days? |^p(?:0d)?t(?=\d)/, '');
  const [, first, second, third, word] =
    /^(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?: ?([a-z]+)\.?)?$/.exec(text) ?? [];
  if (first !== undefined) {
    const parts = [first, second, third].flatMap((part) => (part === undefined ? [] : decimal(part)));
    const unit = word === undefined ? undefined : timeUnitNamed(word);
    if (word !== undefined && unit !== 'h' && (unit !== 'min' || third !== undefined)) return undefined;
    // "0:10 min" is no clearer than 0:10.
    if (third === undefined && (!unit || (unit === 'min' && parts[0] === 0))) return { clock: [parts[0], parts[1]] };
    return { terms: parts.map((value, at) => [value, UNITS[at + Number(unit === 'min')]]) };
  }
  const [, digits, name] = /^(\d[\d.,]*) ?([a-z]+|['"])\.?$/.exec(text) ?? [];
  const unit = name && timeUnitNamed(name);
  if (unit) return { digits, unit };
  const terms = termsOf(text);
  return terms && { terms };
}
