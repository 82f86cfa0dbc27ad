import { basename } from 'node:path';
import type { CodeLens } from 'vscode-languageserver';
import { pathNamedBy } from '../../src/language/analysis/named-files.js';
import type { Clause } from '../../src/language/syntax/clauses.js';
import type { Span } from '../../src/language/syntax/tokens.js';
import type { OpenModel } from './open-model.js';
import { rangeOf } from './places.js';
import { modelSummary, resultSummary, savingSummary } from './summaries.js';

/** The editor would draw a header such as $(bug) as an icon. */
const withoutIcons = (text: string): string => text.replaceAll('$(', '\\$(');

/** A lens is one line, so it leaves out the name of a file that its statement shows. */
function shortNote(note: string, clause: Clause): string {
  const start = `Table ${basename(pathNamedBy(clause, '') ?? '')}`;
  return note.startsWith(start) ? note.slice(start.length + 2) : note;
}

export function codeLenses(model: OpenModel): CodeLens[] {
  const { syntax, draft, solved, uri } = model;
  if (syntax.clauses[0]?.rule !== 'Header') return [];
  const lens = (span: Span, title: string | undefined, command = ''): CodeLens[] =>
    title ? [{ range: rangeOf(model, span), command: { title, command, arguments: command ? [uri] : undefined } }] : [];
  const [header] = syntax.clauses[0].tokens;
  const plan = draft.plan && !draft.plan.source ? draft.plan.clause.tokens[0] : header;
  const hasPlan = solved?.routes ?? solved?.assignments;
  return [
    ...lens(header, '$(play) Solve', 'detour.solve'),
    ...lens(header, modelSummary(model)),
    ...lens(header, solved && resultSummary(solved)),
    ...draft.tables.flatMap(({ clause, note }) => lens(clause.tokens[0], withoutIcons(shortNote(note, clause)))),
    ...lens(
      plan,
      hasPlan ? `Write the solved plan ${plan === header ? 'into this file' : 'here'}` : undefined,
      'detour.writePlan',
    ),
    ...lens(plan, solved && savingSummary(solved)),
  ];
}
