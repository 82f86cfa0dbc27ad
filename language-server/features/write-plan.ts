import type { Edit } from '../model/report.js';
import type { PlanEditAnswer, Solved } from '../protocol.js';
import type { OpenModel } from '../server/open-models.js';
import { spanOfClause } from '../syntax/clauses.js';
import { writeName } from '../syntax/names.js';
import { touches } from '../syntax/scanner.js';
import { textEditOf } from './places.js';

const LINE_WIDTH = 100;

export function planLine(head: string, names: string[]): string {
  const lines = [`  ${head}`];
  names.forEach((name, index) => {
    const word = writeName(name) + (index < names.length - 1 ? ',' : '');
    if (index > 0 && lines.at(-1)!.length + word.length >= LINE_WIDTH) lines.push(`    ${word}`);
    else lines[lines.length - 1] += ` ${word}`;
  });
  return lines.join('\n');
}

/** The solved plan takes the place of the file's, whose comments it keeps. */
export async function planEdit(model: OpenModel, { routes, assignments }: Solved): Promise<PlanEditAnswer> {
  const lines =
    routes?.map(({ stops }) => planLine('route', stops)) ??
    assignments?.map(({ facility, customers }) => planLine(`open ${writeName(facility)}:`, customers));
  if (!lines) return { refusal: 'The last solve found no plan.' };

  const { text, clauses, comments } = model.syntax;
  const block = clauses.find(({ rule }) => rule === 'PlanBlock');
  const span = block ? spanOfClause(block) : { start: text.trimEnd().length, end: text.length };
  const kept = block
    ? comments.filter(({ start }) => touches(span, start + 1)).map((comment) => `  ${comment.text}`)
    : [];
  const written = ['plan {', ...kept, ...lines, '}'].join('\n');
  const edit: Edit = { ...span, text: block ? written : `\n\n${written}\n` };

  const { plan } = await model.after([edit]);
  if (!plan?.valid) return { refusal: 'The model has changed, and the solved plan no longer fits it. Solve it again.' };
  return { edit: textEditOf(model, edit), version: model.version };
}
