// 14.00, 900 and 8-12 are times of day or counts. The rest of the column tells which, or nothing does.
import type { TimeUnit } from '../../../model/time-units.js';
import { readingsOf } from '../written-numbers.js';
import { clockOfDigits, DAY, isBare, type WrittenRange, type WrittenTime } from './written-times.js';

/** `clock` is hours and minutes. The others are doubts: hours or minutes, 9:30 or 9.3 hours, and 9:00 or 900 minutes. */
export type Notation = TimeUnit | 'clock' | 'small' | 'dotted' | 'four-digit';

const bareDigits = (times: (WrittenTime | undefined)[]): string[] =>
  times.flatMap((time) => (time && isBare(time) && !time.unit ? time.digits : []));

/** Near enough to tell its size, whichever mark is the decimal one. */
function sizeOf(digits: string): number {
  const { '.': point, ',': comma } = readingsOf(digits);
  return Math.min(point || Infinity, comma || Infinity, /[1-9]/.test(digits) ? Infinity : 0);
}

const isClock = (digits: string): boolean => clockOfDigits(digits) !== undefined;
const isDotted = (digits: string): boolean => /^\d\d?[.,]\d\d$/.test(digits) && isClock(digits);
const fractionOf = (digits: string): string => /[.,](\d+)$/.exec(digits)?.[1] ?? '';

/** As 9.30-12.00 is, and 10.37-21.52 need not be. */
function isDottedRange({ opens, closes }: WrittenRange): boolean {
  const ends = bareDigits([opens, closes]);
  return ends.length === 2 && ends.some(isDotted) && ends.every((end) => clockOfDigits(end)! % 300 === 0);
}

/** Round on a clock, as 900, 1230 and 1700 are. Minutes from midnight would have a 480 or a 540 among them. */
function looksFourDigit(all: string[]): boolean {
  const given = all.filter((digits) => sizeOf(digits) > 0);
  const isTime = (digits: string): boolean =>
    /^\d{3,4}$/.test(digits) && Number(digits) >= 400 && clockOfDigits(digits)! <= DAY + DAY / 4;
  if (given.length === 0 || !given.every(isTime)) return false;
  const isRound = given.every((digits) => /(?:00|15|30|45|59)$/.test(digits));
  return isRound || given.some((digits) => Number(digits) > 1440);
}

/** Whether decimals of an hour look like minutes. 9.25 and 9.50 do not, and 9.75 cannot be. */
export function decimalsOfHours(all: string[]): 'h' | 'clock' | 'dotted' {
  const fractions = all.map(fractionOf).filter((fraction) => /[1-9]/.test(fraction));
  if (fractions.every((each) => /^(?:25|50)$/.test(each))) return 'h';
  if (fractions.every((each) => /^[0-5][05]$/.test(each))) return 'clock';
  // A spreadsheet stores a typed 9.30 as 9.3.
  return fractions.every((each) => /^(?:3|15|30|45)$/.test(each)) ? 'dotted' : 'h';
}

/** `isShown`: the header says that these are clock times. */
export function notationOf(ranges: WrittenRange[], unit: TimeUnit | undefined, isShown: boolean): Notation {
  if (unit === 'min' || unit === 's') return unit;
  const times = ranges.flatMap(({ opens, closes }) => [opens, closes]);
  const all = bareDigits(times);
  const showsClock =
    isShown ||
    times.some((time) => time && !isBare(time)) ||
    all.some((digits) => /^0\d/.test(digits) && isClock(digits));
  if (unit === 'h') return (showsClock && all.every(isClock)) || looksFourDigit(all) ? 'clock' : decimalsOfHours(all);
  if (showsClock || ranges.some(isDottedRange)) return 'clock';
  if (all.every((digits) => sizeOf(digits) === 0)) return 'min';
  if (
    all.every((digits) => sizeOf(digits) <= 24) ||
    (all.every(isDotted) && all.every((digits) => /[05]$/.test(digits) && sizeOf(digits) <= 30))
  )
    return 'small';
  return looksFourDigit(all) ? 'four-digit' : 'min';
}
