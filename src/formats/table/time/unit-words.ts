// The units of time that cells and headers name.
import type { TimeUnit } from '../../../model/time-units.js';
import { anyOf, wordsOf } from '../header-words.js';

const SPELLINGS: Record<TimeUnit, RegExp> = {
  s: /^(?:s|se[ckg]s?|seconds?|sekunden?|second[eio]|secondes|seconden|segundos?|")$/,
  min: /^(?:m|mn|mins?|minutes?|minuten|minut[io]|minutos|')$/,
  h: /^(?:h|hs|hrs?|hours?|std|stunden?|heures?|horas?|or[ae]|uur|uren)$/,
};

export const timeUnitNamed = (word: string): TimeUnit | undefined =>
  (['s', 'min', 'h'] as const).find((unit) => SPELLINGS[unit].test(word));

const isForeignUnit = anyOf('ms msec millis millise[ck].* days tage jours dias');

/** Beside any other word, "hours" is no unit: "Opening hours", "Rush hour". */
const isLengthWord = anyOf(`
  times? durations? travel drive driving transit trip matrix service stay dwell stop visit handling (?:un)?load(?:ing)?
  .*zeit(?:en)? .*dauer temps duree tiempo duracion .*tijd duur tempo durata`);

/** What a header says about the numbers below it. */
export interface HeaderUnit {
  /** `other` is one that a model cannot name, such as milliseconds. */
  unit?: TimeUnit | 'other';
  /** From a pattern such as "hh:mm" or "mm:ss": the unit of what stands before the colon. */
  clock?: 'h' | 'min';
}

export function headerUnit(header: string): HeaderUnit {
  if (/(?<!\p{L})(?:h?h[:.]?mm|24[ -]?h(?:rs?|our)?)(?::?ss)?(?!\p{L})/iu.test(header)) return { clock: 'h' };
  if (/(?<!\p{L})(?:m?m:?ss|min:se[ck])(?!\p{L})/iu.test(header)) return { clock: 'min' };
  // "Driver's" has no seconds, and neither "30 km/h" nor "8 h shift" is a unit of the cells.
  const text = header.replace(/['’]s\b|\p{L}\(s\)(?=\s+\p{L})|(?:\/|\bper )\s*(?:h|hr|hour|s)\b|\d\s*\p{L}+/giu, ' ');
  const bracketed = (text.match(/\([^)]*\)|\[[^\]]*\]/g) ?? []).flatMap(wordsOf);
  const words = wordsOf(text);
  const isMeant = (word: string, at: number): boolean => {
    if (bracketed.includes(word) || /^(?:in|en)$/.test(words[at - 1] ?? '')) return true;
    if (word.length === 1) return at === words.length - 1;
    const others = words.filter((each) => each !== word);
    if (word === 'min' && at === 0) return others.length === 0;
    return timeUnitNamed(word) !== 'h' || others.every((each) => isLengthWord([each]));
  };
  const units = new Set(
    words.filter(isMeant).flatMap((word) => timeUnitNamed(word) ?? (isForeignUnit([word]) ? ('other' as const) : [])),
  );
  return units.size > 1 ? { unit: 'other' } : { unit: [...units][0] };
}
