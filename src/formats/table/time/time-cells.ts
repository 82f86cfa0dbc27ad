// The cells of a column of times, with what a workbook's formats say about them.
import type { TimeUnit } from '../../../model/time-units.js';
import { writeNumber } from '../../numbers.js';
import { quoted, type Remedy } from '../../reporter.js';
import { cellName, seenAt, textAt, type Row, type Sheet } from '../sheet.js';
import { literalsOf } from '../units.js';
import { timeUnitNamed, type HeaderUnit } from './unit-words.js';
import { DAY, hoursIn, type WrittenHours } from './written-times.js';

/** What a header and a model say about a column's numbers. The model's unit stands in for the header's. */
export interface ColumnUnit extends HeaderUnit {
  /** What would name each of these units in the model. */
  remedies(...units: TimeUnit[]): Remedy[];
}

/** A number counts as its format shows it where that says more, as 0900, 9.30, 09:00 and "10 min" do. */
export function timeTextAt(row: Row, index: number): string {
  const cell = seenAt(row, index);
  if (typeof cell === 'string' || Number.isNaN(cell)) return textAt(row, index);
  const shown = row.look?.shown(index);
  if (shown === undefined) return writeNumber(cell);
  const isExact = Number(shown.replace(/[^\d.]/g, '')) === cell;
  if (isExact && /^(?:0\d{3}|\d+[.:]\d\d)$|uhr/i.test(shown)) return shown;
  const word = literalsOf(row.look!.format(index)!).trim().toLowerCase().replace(/\.$/, '');
  return timeUnitNamed(word) ? `${writeNumber(cell)} ${word}` : writeNumber(cell);
}

export function hoursAt(row: Row, index: number): WrittenHours {
  const stored = row.look?.time(index);
  if (!stored) return row.look?.error(index) ? { fault: 'unreadable' } : hoursIn(timeTextAt(row, index));
  const { seconds, shows } = stored;
  const days = Math.floor(seconds / DAY);
  if (shows === 'date' && seconds % DAY === 0) return { fault: 'date' };
  if (seconds < 0) return { fault: 'unreadable' };
  if (shows === 'length' || days === 0 || (seconds === DAY && shows === 'time')) return { time: { seconds } };
  const date = textAt(row, index).slice(0, 10);
  return { time: { seconds: seconds % DAY, date, wrapped: shows === 'time' && days === 1 } };
}

/** `"9:00" in cell E2` */
export function describeCell(sheet: Sheet, row: Row, index: number): string {
  const text = row.look?.error(index) ?? row.look?.shown(index) ?? textAt(row, index);
  return `${quoted(text)} in ${cellName(sheet, row, index)}`;
}
