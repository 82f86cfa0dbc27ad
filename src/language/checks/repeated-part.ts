import type { Report } from '../draft/report.js';
import { wordsAt } from '../grammar/walk.js';
import type { Clause } from '../syntax/clauses.js';
import { spanning } from '../syntax/tokens.js';

/** Whether each of the parts that come in any order comes once. The grammar cannot say so. */
export function checkPartsOnce({ tokens }: Clause, report: Report): boolean {
  const parts = tokens.filter(({ step }) => step?.isPart);
  const repeats = parts.filter((part) => parts.find(({ step }) => step === part.step) !== part);
  for (const part of repeats) {
    if (report.isFull('duplicate-name')) break;
    const at = tokens.indexOf(part);
    const next = parts[parts.indexOf(part) + 1];
    const last = tokens.at(next ? tokens.indexOf(next) - 1 : -1)!;
    const words = wordsAt(part.step!);
    const first = parts.find(({ step }) => step === part.step)!;
    report.error('duplicate-name', `This statement already has '${words}'.`, spanning(part, last), {
      related: [{ site: spanning(first, first), message: 'The first one.' }],
      fixes: [{ title: `Remove this '${words}'`, edits: [{ start: tokens[at - 1].end, end: last.end, text: '' }] }],
    });
  }
  return repeats.length === 0;
}
