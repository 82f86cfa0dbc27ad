import { csvText } from '../../export/csv.js';
import type { Entry } from './entry.js';
import type { Report } from './report.js';
import { labelled, remarksOf } from './wording.js';

const COLUMNS = ['status', 'cost', 'lowerBound', 'gap', 'seconds', 'memory'] as const;

const cellsOf = (entry: Entry | undefined): (string | number)[] =>
  COLUMNS.map((key) => entry?.[key] ?? (key === 'status' ? 'missing' : ''));

/** A row an instance and nothing else, so that a spreadsheet or a script can sum any column. */
export function reportCsv(report: Report): string {
  const withOptima = report.matched !== null;
  return csvText([
    [
      'instance',
      ...report.summaries.flatMap((_, run) => COLUMNS.map((key) => labelled(report, run, key))),
      ...(withOptima ? ['known'] : []),
      'remarks',
    ],
    ...report.rows.map((row) => [
      row.name,
      ...row.entries.flatMap(cellsOf),
      ...(withOptima ? [row.known?.value ?? ''] : []),
      remarksOf(report, row),
    ]),
  ]);
}
