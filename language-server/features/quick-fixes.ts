// A fix is offered only after it has been tried: the text is edited in memory and checked again.
import { type CodeAction, CodeActionKind } from 'vscode-languageserver';
import { proposals, works } from '../../src/language/fixes/proposals.js';
import type { Finding } from '../../src/language/draft/report.js';
import { overlaps, type Span } from '../../src/language/syntax/tokens.js';
import { lspDiagnostic } from './diagnostics.js';
import type { OpenModel } from './open-model.js';
import { textEditOf } from './places.js';

const MOST_FINDINGS_AT_ONCE = 4;

async function triedFixes(model: OpenModel, finding: Finding): Promise<CodeAction[]> {
  const actions: CodeAction[] = [];
  for (const fix of proposals(model, finding)) {
    if (!works(model, await model.after(fix.edits), finding, fix)) continue;
    actions.push({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [lspDiagnostic(model, finding)],
      isPreferred: actions.length === 0,
      edit: { changes: { [model.uri]: fix.edits.map((edit) => textEditOf(model, edit)) } },
    });
  }
  return actions;
}

/** The editor asks at every move of the cursor. */
const tried = new WeakMap<Finding, Promise<CodeAction[]>>();

export async function quickFixes(model: OpenModel, span: Span): Promise<CodeAction[]> {
  const { start, end } = span;
  const lineEnd = model.syntax.text.indexOf('\n', end);
  const line = {
    start: start === 0 ? 0 : model.syntax.text.lastIndexOf('\n', start - 1) + 1,
    end: lineEnd < 0 ? Infinity : lineEnd,
  };
  const under = model.findings.filter(({ site }) => overlaps(site, span));
  const findings = under.length > 0 ? under : model.findings.filter(({ site }) => overlaps(site, line));
  const actions = new Map<string, CodeAction>();
  for (const finding of findings.slice(0, MOST_FINDINGS_AT_ONCE)) {
    if (!tried.has(finding)) tried.set(finding, triedFixes(model, finding));
    for (const action of await tried.get(finding)!) if (!actions.has(action.title)) actions.set(action.title, action);
  }
  return [...actions.values()];
}
