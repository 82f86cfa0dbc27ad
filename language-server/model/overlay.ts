import type { Place } from '../../src/model/problem.js';
import { indexByName } from '../checks/unknown-name.js';
import { nameKey } from '../syntax/names.js';
import type { Draft, Member } from './draft.js';

/** A member of the same name is overridden in its place, and lends its position if the new one has none. */
function overlaid<Value extends Place>(base: Member<Value>[], own: Member<Value>[]): Member<Value>[] {
  const members = [...base];
  const places = indexByName(base);
  for (const member of own) {
    const place = places.get(nameKey(member.name));
    const at = place === undefined ? undefined : base[place].value?.at;
    members[place ?? members.length] = at && member.value ? { ...member, value: { at, ...member.value } } : member;
    places.delete(nameKey(member.name));
  }
  return members;
}

/** A file's own statements override or add to what it imports. */
export function overlay(base: Draft, own: Draft): Draft {
  const depotOf = (role: 'depot' | 'endDepot'): Member | undefined =>
    overlaid(base[role] ? [base[role]] : [], own[role] ? [own[role]] : []).at(-1);
  const overridden = [
    own.fleet && 'Fleet:',
    own.capacity && 'Capacity:',
    own.distance && 'Rounding:',
    own.distance && 'Distance',
  ];
  return {
    ...base,
    ...own,
    title: own.title ?? base.title,
    depot: depotOf('depot'),
    endDepot: depotOf('endDepot'),
    customers: overlaid(base.customers, own.customers),
    facilities: overlaid(base.facilities, own.facilities),
    options: { ...base.options, ...own.options },
    notes: base.notes.filter((note) => !overridden.some((subject) => subject && note.startsWith(subject))),
    gaps: new Set([...base.gaps, ...own.gaps]),
  };
}
