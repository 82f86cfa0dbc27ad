import { resolve } from 'node:path';
import { URI } from 'langium';
import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type DocumentLink,
  type Location,
  type LocationLink,
  type ReferenceParams,
} from 'vscode-languageserver';
import { pathNamedBy } from '../../src/language/analysis/named-files.js';
import { siteOf } from '../../src/language/draft/report.js';
import { memberOf, occurrenceAt, occurrencesOf } from '../../src/language/analysis/occurrences.js';
import type { OpenModel } from './open-model.js';
import { locationOf, rangeOf } from './places.js';

/** For a customer from a table, that is its row. */
export function definition(model: OpenModel, offset: number): LocationLink[] | undefined {
  const occurrence = occurrenceAt(model, offset);
  const member = occurrence && memberOf(model, occurrence);
  if (!member) return undefined;
  const { uri, range } = locationOf(model, siteOf(member, 'name'));
  const originSelectionRange = rangeOf(model, occurrence.token);
  return [{ originSelectionRange, targetUri: uri, targetRange: range, targetSelectionRange: range }];
}

export function references(model: OpenModel, offset: number, { context }: ReferenceParams): Location[] {
  const occurrence = occurrenceAt(model, offset);
  if (!occurrence) return [];
  const member = memberOf(model, occurrence);
  const here = occurrencesOf(model, occurrence).filter(({ declares }) => context.includeDeclaration || !declares);
  const elsewhere = context.includeDeclaration && member?.source ? [siteOf(member)] : [];
  return [...elsewhere, ...here.map(({ token }) => token)].map((site) => locationOf(model, site));
}

export function highlights(model: OpenModel, offset: number): DocumentHighlight[] | undefined {
  const occurrence = occurrenceAt(model, offset);
  return (
    occurrence &&
    occurrencesOf(model, occurrence).map(({ token, declares }) => ({
      range: rangeOf(model, token),
      kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }))
  );
}

export function documentLinks(model: OpenModel): DocumentLink[] {
  return model.syntax.clauses.flatMap((clause) => {
    const path = pathNamedBy(clause, model.report.file);
    if (!path || !model.files.includes(path)) return [];
    return { range: rangeOf(model, siteOf({ clause }, 'file')), target: URI.file(resolve(path)).toString() };
  });
}
