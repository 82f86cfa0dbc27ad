// Times as people write them, wherever that reads back as the very same number. All take minutes.
import type { Stop, Window } from '../../model/problem.js';
import { clockText, durationText } from '../../model/time-text.js';
import { writeNumber } from '../numbers.js';

const DAY = 24 * 60;

/** Past six weeks, a clock helps no reader. */
const fitsClock = (time: number): boolean => time < 1000 * 60 && Math.round(60 * time) / 60 === time;

const inMinutes = (time: number): string => `${writeNumber(time)} min`;

export function writeLength(length: number): string {
  const isPlainMinutes = Number.isInteger(length) && length % 60 !== 0;
  return fitsClock(length) && !isPlainMinutes ? durationText(length) : inMinutes(length);
}

/** With their unit, small numbers are not taken for a slip for hours. */
export function writeWindow([from, until]: Window): string {
  const write = fitsClock(from) && (until === Infinity || fitsClock(until)) ? clockText : inMinutes;
  return until === Infinity ? `window from ${write(from)}` : `window ${write(from)} to ${write(until)}`;
}

export function hoursParts({ window, stay }: Stop): string[] {
  return [...(window ? [writeWindow(window)] : []), ...(stay === undefined ? [] : [`stay ${writeLength(stay)}`])];
}

/** In a table, a close of 0:00 is the day's end, and a spreadsheet may show 26:00 as 2:00. */
export function fitsTableClock([from, until]: Window): boolean {
  return fitsClock(from) && from < DAY && (until === Infinity || (fitsClock(until) && until > 0 && until <= DAY));
}
