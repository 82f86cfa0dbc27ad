// Units written beside numbers, as in "4 kg". They are compared and never converted, since the model names none.
import { wordsOf } from './header-words.js';

const spellings = (table: Record<string, string>): [string, string][] =>
  Object.entries(table).flatMap(([unit, others]) =>
    [unit, ...others.split(' ')].map((each): [string, string] => [each, unit]),
  );

const MEASURES = new Map(
  spellings({
    kg: 'kgs kilo kilos kilogram kilograms kilogramm',
    g: 'gr gram grams',
    t: 'ton tons tonne tonnes tonnen',
    lb: 'lbs pounds',
    l: 'ltr litre litres liter liters',
    ml: 'millilitres',
    hl: 'hectolitres',
    gal: 'gallon gallons',
    m3: 'cbm',
    m2: 'sqm',
    ft3: 'cuft',
    km: 'kms kilometre kilometres kilometer kilometers',
    m: 'metre metres meter meters',
    mi: 'mile miles',
    ft: 'feet',
    s: 'sec secs second seconds',
    min: 'mins minute minutes',
    h: 'hr hrs hour hours',
  }),
);

const OTHERS = new Map(
  spellings({
    pcs: 'pc piece pieces stk st stück ea',
    pallets: 'pallet pal plt plts palette paletten palettes',
    boxes: 'box bx',
    cases: 'case cs',
    '€': 'eur euro euros',
    '£': 'gbp',
    $: 'usd cad aud nzd us$ r$',
    '¥': 'jpy cny',
    '₹': 'inr rs',
    chf: 'fr',
    kr: 'sek nok dkk',
    zł: 'pln',
    kč: 'czk',
  }),
);

/** These change the number, so they must not pass for units. */
const MULTIPLIER =
  /^(?:mio|mil|mill|mln|mrd|bln|tsd|tys|thou|doz|lakh|crore|percent|pct|(?:thousand|million|billion|hundred|dozen|tausend|milliard|lakh|crore).*|[kmt](?:eur|usd|gbp))$/;

export const isMeasure = (unit: string): boolean => MEASURES.has(unit);
export const isCurrency = (unit: string): boolean => /^(?:\p{Sc}|chf|kr|zł|kč)$/u.test(unit);
export const isKnownUnit = (unit: string): boolean => isMeasure(unit) || OTHERS.has(unit) || isCurrency(unit);

/** One spelling for each unit. Any word of some length may be one: people count in trays and kegs. */
export function unitNamed(written: string): string | undefined {
  const word = written.toLowerCase().replace(/\.$/, '');
  // A capital M is a million.
  if (written === 'M' || MULTIPLIER.test(word)) return undefined;
  if (isCurrency(word)) return word;
  return (
    MEASURES.get(word) ??
    OTHERS.get(word) ??
    (/^\p{L}{3,}$/u.test(word) ? word.replace(/(?<=ch|sh|x|ss)es$|(?<!s)s$/, '') : undefined)
  );
}

/** A cell's number and the unit before or after it, if any. */
export function splitUnit(text: string): { number: string; unit?: string } {
  const before = /^([+-]?)(\p{Sc}|\p{L}{1,3}[.$]?)\s*([\d.,].*)$/u.exec(text);
  const currency = before && unitNamed(before[2]);
  if (currency && isCurrency(currency)) return { number: before[1] + before[3], unit: currency };
  const after = /^(.*\d[.,]?)\s*(\p{Sc}|\p{L}+[23.]?)$/u.exec(text);
  const unit = after && unitNamed(after[2]);
  return unit ? { number: after[1], unit } : { number: text };
}

/** The measure that a header such as "Weight (kg)", or a number format such as `0 "kg"`, names. */
export function measureIn(text: string): string | undefined {
  const measures = new Set(wordsOf(text.replace(/['’]s\b/g, '')).flatMap((word) => MEASURES.get(word) ?? []));
  return measures.size === 1 ? [...measures][0] : undefined;
}

/** The words that a number format writes out, in quotes or after backslashes. */
export const literalsOf = (format: string): string =>
  (format.match(/"[^"]*"|\\./g) ?? []).map((piece) => piece.replace(/^\\|"/g, '')).join('');
