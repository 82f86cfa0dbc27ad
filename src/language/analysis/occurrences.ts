// Where names stand in the text, read from the clauses so that a broken line still counts.
import { nameIndex } from '../../model/former-names.js';
import type { Analysis } from './analysis.js';
import { type Member, placesOf } from '../draft/draft.js';
import { isNameToken } from './read-draft.js';
import { allClauses, type Clause, tokenAt } from '../syntax/clauses.js';
import { nameKey, readName } from '../syntax/names.js';
import type { Token } from '../syntax/scanner.js';

export interface Occurrence {
  /** Facilities have names of their own: facility 1 is not customer 1. */
  role: 'place' | 'facility';
  key: string;
  token: Token;
  declares: boolean;
}

export function occurrencesIn(clause: Clause, { draft }: Analysis): Occurrence[] {
  const { rule, parent } = clause;
  const declares = rule === 'Customer' || rule === 'Depot' || rule === 'Facility';
  if (!declares && rule !== 'Route' && rule !== 'Opening' && rule !== 'MatrixRow') return [];
  const names = clause.tokens.filter(isNameToken);
  return (declares || rule === 'MatrixRow' ? names.slice(0, 1) : names).map((token, index) => {
    const key = nameKey(readName(token.text));
    const isFacility =
      rule === 'MatrixRow'
        ? parent!.rule === 'Service' || draft.facilities.some(({ name }) => nameKey(name) === key)
        : rule === 'Facility' || (rule === 'Opening' && index === 0);
    return { role: isFacility ? 'facility' : 'place', key, token, declares };
  });
}

export function occurrenceAt(model: Analysis, offset: number): Occurrence | undefined {
  const found = tokenAt(model.syntax.clauses, offset);
  return found && occurrencesIn(found.clause, model).find(({ token }) => token === found.token);
}

export function occurrencesOf(model: Analysis, { role, key }: Pick<Occurrence, 'role' | 'key'>): Occurrence[] {
  return allClauses(model.syntax.clauses)
    .flatMap((clause) => occurrencesIn(clause, model))
    .filter((one) => one.role === role && one.key === key);
}

export function memberOf({ draft }: Analysis, { role, key }: Pick<Occurrence, 'role' | 'key'>): Member | undefined {
  const members = role === 'facility' ? draft.facilities : placesOf(draft);
  const planned = draft.plan?.parts.flatMap(({ facility, stops }) => (role === 'facility' ? (facility ?? []) : stops));
  return members[nameIndex(members, planned?.map(({ name }) => name) ?? []).indexOf(key) ?? -1];
}
