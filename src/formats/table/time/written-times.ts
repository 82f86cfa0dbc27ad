// What the text of one cell says about the time of day, before its neighbours are asked.
import type { TimeUnit } from '../../../model/time-units.js';
import { isNumeric } from '../written-numbers.js';
import { timeUnitNamed } from './unit-words.js';

export const HOUR = 3600;
export const DAY = 24 * HOUR;
const NOON = 12 * HOUR;

/** A time that shows itself to be one. */
export interface ClockTime {
  seconds: number;
  /** It says am or pm, or its range does. */
  half?: 'am' | 'pm';
  /** Its hour has no leading zero, so that it would also do on a 12-hour clock. */
  loose?: boolean;
  /** With its time zone, in one spelling. */
  date?: string;
  /** Its cell stores 24 hours more than it shows. */
  wrapped?: boolean;
}

/** Digits that may be a time of day or a count, as 14.00, 900 and 8. */
export interface BareTime {
  digits: string;
  unit?: TimeUnit;
}

export type WrittenTime = ClockTime | BareTime;

/** With neither end, it is any time. */
export interface WrittenRange {
  opens?: WrittenTime;
  closes?: WrittenTime;
}

export type HoursFault = 'closed' | 'weekdays' | 'several' | 'date' | 'half' | 'unreadable';

export type WrittenHours = { time: WrittenTime } | WrittenRange | { fault: HoursFault };

export const isBare = (time: WrittenTime): time is BareTime => 'digits' in time;

/** Lower case, without accents, and with one kind of dash and of space. What is cut short reads as no time. */
export const tidyTime = (text: string): string =>
  (text.length > 200 ? `${text.slice(0, 200)}?` : text)
    .normalize('NFKD')
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .toLowerCase()
    .replace(/->|[\p{Pd}−~→]+/gu, '-')
    .replace(/[’′]/g, "'")
    .replace(/\s+/g, ' ')
    .replace(/^'/, '')
    .trim();

/** What people and programs write for an empty cell. */
export const isNothing = (tidy: string): boolean => /^(?:|-|n\/?a|na[nt]|null|none|kein[e]?|aucun)$/.test(tidy);

const ANY_TIME =
  /^(?:inf(?:inity)?|any ?(?:time)?|all[ -]day|always(?: open)?|flexible|no (?:window|limit|restrictions?)|(?:open )?24 ?(?:[/x] ?7|hours)|open 24 ?h(?:rs)?|jederzeit|ganztags|ganztagig|immer|egal|rund um die uhr|toute la journee|24 ?h? ?\/ ?24h?|todo el dia|cualquier hora|hele dag|altijd|tutto il giorno|sempre)$/;

const CLOSED = /\b(?:closed|shut|geschlossen|ruhetag|fermee?|cerrad[oa]|gesloten|chius[oa]|fechad[oa])\b/;

export const WEEKDAYS = `
  mon tues? wed thu(?:rs?)? fri sat sun (?:mon|tues|wednes|thurs|fri|satur|sun|week)days? weekends? mo tu we th fr sa su
  di mi do so (?:mon|diens|donners|frei|sams|sonn|werk)tags? mittwochs? lun mar mer jeu ven sam dim
  (?:lun|mar|mercre|jeu|vendre|same)di dimanche lunes martes miercoles jueves viernes sabado domingo vie
  ma wo vr za zo (?:maan|dins|woens|donder|vrij|zater|zon)dag (?:lune|marte|mercole|giove|vener)di sabato domenica`;

const WEEKDAY = new RegExp(String.raw`(?<![a-z])(?:${WEEKDAYS.trim().split(/\s+/).join('|')}|m-f|l-v)(?![a-z])`);

const MONTH = '(?:jan|ene|fe[bv]|ma[raiy]|mrz|a[pvb]r|ju[nli]|aug|aou|ago|sep|o[ck]t|nov|d[ei][cz])[a-z]*\\.?';
const DATE = String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?(?:/\d\d?/|-\d\d?-|\.\d\d?\.)(?:\d{4}|\d\d)|\d\d?[-. ]+${MONTH}[- ]\d{2,4}|${MONTH} \d\d?,? \d{4}`;
const DATED = new RegExp(String.raw`^(${DATE})(t|,? )(.+)$`);
const DATE_ALONE = new RegExp(String.raw`^(?:${DATE}|\d\d?[-./ ]+${MONTH}|${MONTH}[-/ ]\d{1,4})$`);

const WORDS: [RegExp, number][] = [
  [/^(?:12(?::00)? ?)?(?:noon|midday|midi|mittag|mediodia|mezzogiorno)$/, NOON],
  [/^(?:12(?::00)? ?)?(?:midnight|minuit|mitternacht|medianoche|mezzanotte|middernacht)$/, 0],
];

const SUFFIX = /^(.*\d) ?(?:([ap])\.? ?(?:m\.?)?|h|hs|hrs?\.?|hours|uhr|uur|u|heures?|horas?|o'?clock)$/;

const TO = / ?(?:-|\.{2,3}|(?<![a-z])(?:to|till?|until|thru|and|bis|und|jusqu'a|a|et|hasta|y|tot|alle|as)(?![a-z])) ?/g;
const FROM =
  /^(?:(?:from|after|not before|earliest|ab|nach|von|a partir de|des|apres|de|desde|vanaf|van|na|dalle|dopo)(?![a-z])|>=?|≥) ?/;
const UNTIL =
  /^(?:(?:until|till?|to|up to|by|before|not after|no later than|latest|bis|vor|jusqu'a|avant|hasta|antes de|tot|voor|entro)(?![a-z])|<=?|≤|-(?= ?\d+\D)) ?/;
const ONWARDS = / ?(?:-|\+|onwards?|or later)$/;
const PADDING =
  /^(?:open|daily|every day|taglich|between|zwischen|entre|tussen):? |^[[(](?=.*[\])]$)|(?<=^[[(].*)[\])]$| daily$|\bla?s (?=\d)/g;

const secondsOf = (hours: string, minutes = '0', seconds = '0'): number =>
  Math.round(Number(hours) * HOUR + Number(minutes) * 60 + Number(seconds.replace(',', '.')));

/** The seconds that 9, 9.30, 930 or 0930 stand for on a clock, which may run into the next day. */
export function clockOfDigits(digits: string): number | undefined {
  // Below 1, a number with decimals is more likely a fraction of the day.
  if (/^0[.,]\d*[1-9]/.test(digits)) return undefined;
  const [, hours, minutes] = /^(\d\d?)[.,]?([0-5]\d)$/.exec(digits) ?? /^(\d\d?)$/.exec(digits) ?? [];
  const isInDay = minutes === undefined ? Number(hours) <= 24 : Number(hours) < 48;
  return isInDay ? secondsOf(hours, minutes) : undefined;
}

function clockOf(text: string): ClockTime | undefined {
  const named = WORDS.find(([pattern]) => pattern.test(text));
  if (named) return { seconds: named[1] };
  const [, body = text, letter] = SUFFIX.exec(text) ?? [];
  const parts =
    /^(\d{1,3}) ?: ?([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/.exec(body) ??
    /^(\d\d?) ?(?:h|u|uhr) ?([0-5]\d)(?: ?mi?n?)?$/.exec(body);
  const seconds = parts ? secondsOf(parts[1], parts[2], parts[3]) : body === text ? undefined : clockOfDigits(body);
  if (seconds === undefined) return undefined;
  if (!letter) return { seconds, loose: !text.startsWith('0') };
  const half = letter === 'a' ? 'am' : 'pm';
  // 13:00 pm says the same twice, and 13:00 am or 0:30 pm two things.
  if (seconds >= NOON + HOUR) return half === 'pm' && seconds < DAY ? { seconds, half } : undefined;
  return seconds < HOUR && half === 'pm' ? undefined : { seconds: (seconds % NOON) + (half === 'pm' ? NOON : 0), half };
}

function datedOf(text: string): ClockTime | undefined {
  const [, day, joint, rest] = DATED.exec(text) ?? [];
  if (!day) return undefined;
  // After "2026-05-04 09:00", "-12:00" is a close and no zone.
  const mayBeWest = joint === 't' || /^\d+:\d\d:\d\d(?:\.\d+)? ?-/.test(rest);
  const zones = mayBeWest ? / ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)$/ : / ?(?:z|utc|gmt|\+\d\d(?::?\d\d)?)$/;
  const zone = zones.exec(rest)?.[0] ?? '';
  const time = rest.slice(0, rest.length - zone.length);
  const clock = clockOf(time) ?? clockOf(time.replace('.', ':'));
  const date = `${day.replace(/\b\d\b/g, '0$&')} ${zone.trim().replace(/^(?:z|gmt)$/, 'utc')}`.trim();
  return clock && { ...clock, date };
}

function timeOf(text: string): WrittenTime | undefined {
  if (/^\d[\d.,' ]*$/.test(text) && isNumeric(text)) return { digits: text };
  const clock = clockOf(text) ?? datedOf(text);
  if (clock) return clock;
  const [, digits, word] = /^(\d[\d.,]*) ?([a-z]+)\.?$/.exec(text) ?? [];
  const unit = word && isNumeric(digits) && timeUnitNamed(word);
  return unit ? { digits, unit } : undefined;
}

/** In 9-5pm and 1:00-2:30 PM, one end says am or pm for both. The other is the nearest time that makes a range. */
function sharingHalf(opens: WrittenTime, closes: WrittenTime): WrittenHours {
  const onDial = (time: WrittenTime): number | undefined => {
    const seconds = isBare(time) ? clockOfDigits(time.digits) : time.loose === undefined ? undefined : time.seconds;
    return seconds !== undefined && seconds >= HOUR && seconds < NOON + HOUR ? seconds % NOON : undefined;
  };
  const [first, last] = [onDial(opens), onDial(closes)];
  const at = (time: WrittenTime, seconds: number): ClockTime => ({
    ...(!isBare(time) && time),
    seconds,
    half: seconds < NOON ? 'am' : 'pm',
  });
  if (first !== undefined && !isBare(closes) && closes.half) {
    if (closes.seconds === 0) return { fault: 'half' };
    const isPm = first + NOON <= closes.seconds || first > closes.seconds;
    return { opens: at(opens, isPm ? first + NOON : first), closes };
  }
  if (last !== undefined && !isBare(opens) && opens.half)
    return { opens, closes: at(closes, last < opens.seconds && last + NOON >= opens.seconds ? last + NOON : last) };
  return { opens, closes };
}

function rangeOf(text: string): WrittenHours | undefined {
  const body = text.replace(FROM, '');
  // An ISO interval has a slash, which between bare numbers would be a date.
  const marks = [...body.matchAll(TO), ...body.matchAll(/\/(?=\d{4}-)/g)];
  for (const { 0: mark, index } of marks) {
    const [opens, closes] = [body.slice(0, index), body.slice(index + mark.length)].map(timeOf);
    if (opens && closes) return sharingHalf(opens, closes);
  }
  const closes = UNTIL.test(text) ? timeOf(text.replace(UNTIL, '')) : undefined;
  if (closes) return { closes };
  const start = body.replace(ONWARDS, '');
  const opens = start === text ? undefined : timeOf(start);
  return opens && { opens };
}

/** `[480, 720]`, as programs write a pair. */
function pairOf(text: string): WrittenRange | undefined {
  const [opens, closes] = (/^[[(] ?([^,;]+?) ?[,;] ?([^,;]+?) ?[\])]$/.exec(text) ?? []).slice(1).map(timeOf);
  return opens && closes && { opens, closes };
}

function faultOf(text: string): HoursFault {
  if (DATE_ALONE.test(text)) return 'date';
  if (WEEKDAY.test(text)) return 'weekdays';
  if (CLOSED.test(text) && !/\d/.test(text)) return 'closed';
  return (text.match(/\d+(?:[:.h]\d\d)*/g) ?? []).length > 2 && !new RegExp(DATE).test(text) ? 'several' : 'unreadable';
}

export function hoursIn(cell: string): WrittenHours {
  const tidy = tidyTime(cell);
  if (isNothing(tidy) || ANY_TIME.test(tidy)) return {};
  const text = tidy.replace(PADDING, '').trim();
  const time = timeOf(text);
  return time ? { time } : (pairOf(tidy) ?? rangeOf(text) ?? { fault: faultOf(text) });
}
