// From offsets to the protocol's positions.
import { resolve } from 'node:path';
import { URI } from 'langium';
import type { Location, Range, TextEdit } from 'vscode-languageserver';
import type { Analysis } from '../../src/language/analysis/analysis.js';
import type { Edit, Site } from '../../src/language/draft/report.js';
import type { Span } from '../../src/language/syntax/tokens.js';
import type { OpenModel } from './open-model.js';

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

/** The user's text inside Markdown, where it must not turn into a link or an image. */
export const escaped = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s/g, ' ');
