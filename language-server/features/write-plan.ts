import type { Edit } from '../../src/language/draft/report.js';
import { planLine } from '../../src/language/layout/plan-line.js';
import { touches } from '../../src/language/syntax/tokens.js';
import type { PlanEditAnswer, Solved } from '../protocol.js';
import { spanOfClause } from '../../src/language/syntax/clauses.js';
import { writeName } from '../../src/language/syntax/names.js';
import type { OpenModel } from './open-model.js';
import { textEditOf } from './places.js';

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
