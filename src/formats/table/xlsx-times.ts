// A workbook keeps dates and times as days, and only a cell's format says that it is one.
import { type CellObject, SSF } from '@e965/xlsx';
import { clockText } from '../../model/time-text.js';
import type { StoredTime } from './sheet.js';

const DAY = 86_400;

function shownBy(format: string): StoredTime['shows'] | undefined {
  if (!SSF.is_date(format)) return undefined;
  const codes = format.toLowerCase().replace(/"[^"]*"|[\\_*].|am\/pm|a\/p/g, '');
  if (/\[(?:h+|m+|s+)\]/.test(codes)) return 'length';
  const letters = codes.replace(/\[[^\]]*\]/g, '');
  if (!/[hs]/.test(letters)) return 'date';
  return /[dy]/.test(letters) ? 'date and time' : 'time';
}

export class WorkbookTimes {
  private readonly formats = new Map<string, StoredTime['shows'] | undefined>();

  constructor(private readonly date1904: boolean) {}

  /** To the second, since beside a date 10:00 may be stored as 9:59:59.999. */
  of(cell: CellObject | undefined): StoredTime | undefined {
    if (cell?.t !== 'n' || typeof cell.z !== 'string' || Number.isNaN(cell.v)) return undefined;
    if (!this.formats.has(cell.z)) this.formats.set(cell.z, shownBy(cell.z));
    const shows = this.formats.get(cell.z);
    return shows && { seconds: Math.round((cell.v as number) * DAY), shows };
  }

  /** "9:30", "2026-05-04" or "2026-05-04 09:30:00". */
  textOf({ seconds, shows }: StoredTime): string {
    if (seconds >= 0 && (shows === 'length' || (shows === 'time' && seconds <= DAY))) return clockText(seconds / 60);
    const date = new Date(Date.UTC(1899, 11, 30) + (seconds + (this.date1904 ? 1462 * DAY : 0)) * 1000);
    if (Number.isNaN(date.getTime())) return 'a date';
    return date
      .toISOString()
      .slice(0, shows === 'date' || seconds % DAY === 0 ? 10 : 19)
      .replace('T', ' ');
  }
}
