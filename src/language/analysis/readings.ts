// What the readers of other files gave: kept between edits, and passed on to the model's report.
import type { ReaderDiagnostic } from '../../formats/index.js';
import { remedyFixes } from '../checks/remedies.js';
import type { Clause } from '../syntax/clauses.js';
import { type Report, siteOf } from '../draft/report.js';

/** The editor hands over the same bytes while a file is unchanged, so typing does not read a large table again. */
const readings = new WeakMap<Uint8Array, Map<string, { key: string; reading: unknown }>>();

export function remembered<Reading>(bytes: Uint8Array, use: string, key: unknown, read: () => Reading): Reading {
  const uses = readings.get(bytes) ?? new Map();
  readings.set(bytes, uses);
  if (uses.get(use)?.key !== JSON.stringify(key)) uses.set(use, { key: JSON.stringify(key), reading: read() });
  return uses.get(use).reading;
}

/** Passes on a reader's diagnostics, and tells whether none is an error. */
export function relay(diagnostics: ReaderDiagnostic[], clause: Clause, report: Report): boolean {
  for (const { severity, code, message, file, line, column, related, remedies = [] } of diagnostics) {
    report.add({
      severity,
      code,
      message,
      site: siteOf({ clause, source: { file, line, column } }),
      related: related?.map(({ message, ...source }) => ({ site: siteOf({ clause, source }), message })),
      fixes: remedyFixes(clause, remedies),
    });
  }
  return diagnostics.every(({ severity }) => severity !== 'error');
}
