// Where names stand in the text, read from the clauses so that a broken line still counts.
import { nameIndex } from '../../model/former-names.js';
import type { Token } from '../syntax/tokens.js';
import type { Analysis } from './analysis.js';
import { type Member, placesOf } from '../draft/draft.js';
import { allClauses, type Clause, tokenAt } from '../syntax/clauses.js';
import { nameKey, readName } from '../syntax/names.js';

export interface Occurrence {
  /** Facilities and vehicles have names of their own: facility 1 is not customer 1. */
  role: 'place' | 'facility' | 'vehicle';
  key: string;
  token: Token;
  declares: boolean;
}

export function occurrencesIn({ tokens, parent }: Clause, { draft }: Analysis): Occurrence[] {
  return tokens.flatMap((token) => {
    const { declares, names = declares } = token.step?.notes ?? {};
    if (!names) return [];
    const key = nameKey(readName(token.text));
    const isFacilityRow =
      names === 'row' && (parent!.rule === 'Service' || draft.facilities.some(({ name }) => nameKey(name) === key));
    const role = names === 'facility' || names === 'vehicle' ? names : isFacilityRow ? 'facility' : 'place';
    return { role, key, token, declares: declares !== undefined };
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
  if (role === 'vehicle') return draft.vehicle && nameKey(draft.vehicle.name) === key ? draft.vehicle : undefined;
  const members = role === 'facility' ? draft.facilities : placesOf(draft);
  const planned = draft.plan?.parts.flatMap(({ facility, stops }) => (role === 'facility' ? (facility ?? []) : stops));
  return members[nameIndex(members, planned?.map(({ name }) => name) ?? []).indexOf(key) ?? -1];
}
