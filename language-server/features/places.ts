// From offsets to the protocol's positions, and from an offset to what stands there.
import { resolve } from 'node:path';
import { URI } from 'langium';
import type { Location, Range, TextEdit } from 'vscode-languageserver';
import type { Analysis } from '../model/analysis.js';
import type { Edit, Site } from '../model/report.js';
import type { OpenModel } from '../server/open-models.js';
import { type Clause, spanOfClause } from '../syntax/clauses.js';
import { type Span, type Token, touches } from '../syntax/scanner.js';

export function rangeOf({ report: { document } }: Analysis, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function locationOf(model: OpenModel, site: Site): Location {
  if (!site.source) return { uri: model.uri, range: rangeOf(model, site) };
  const position = { line: site.source.line - 1, character: site.source.column - 1 };
  return { uri: URI.file(resolve(site.source.file)).toString(), range: { start: position, end: position } };
}

/** New lines follow those of the file. */
export function textEditOf(model: Analysis, edit: Edit): TextEdit {
  const newText = model.syntax.text.includes('\r\n') ? edit.text.replace(/\r?\n/g, '\r\n') : edit.text;
  return { range: rangeOf(model, edit), newText };
}

export const overlaps = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** Between two tokens that touch, the word is meant rather than the sign. */
export function tokenAt(clauses: Clause[], offset: number): { clause: Clause; token: Token } | undefined {
  for (const clause of clauses) {
    if (!touches(spanOfClause(clause), offset)) continue;
    const token = clause.tokens.find((one) => one.kind !== 'symbol' && touches(one, offset));
    const found = token ? { clause, token } : tokenAt(clause.entries ?? [], offset);
    if (found) return found;
  }
  return undefined;
}

/** The user's text inside Markdown, where it must not turn into a link or an image. */
export const escaped = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s/g, ' ');
