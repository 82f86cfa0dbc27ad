import type { Place } from '../../model/problem.js';
import { indexByName } from '../checks/unknown-name.js';
import { nameKey } from '../syntax/names.js';
import type { Draft, Member } from '../draft/draft.js';
import { type Report, siteOf } from '../draft/report.js';
import { droppedRules, VEHICLE_SUBJECTS } from './dropped-rules.js';

/** A member that stands in for another, which lends it the position and hours that it lacks, and a table's other names. */
export function standingFor<Value extends Place>(member: Member<Value>, other: Member): Member<Value> {
  const { at, window, stay } = other.value ?? {};
  const lent = { ...(at && { at }), ...(window && { window }), ...(stay !== undefined && { stay }) };
  const value = member.value && { ...lent, ...member.value };
  return { ...member, value, former: member.former ?? other.former, row: member.row ?? other.row };
}

/** A member of the same name is overridden in its place. A former name counts where the other has only that one. */
function overlaid<Value extends Place>(base: Member<Value>[], own: Member<Value>[], report: Report): Member<Value>[] {
  const members = [...base];
  const places = indexByName(base);
  const formerPlaces = indexByName(base.map(({ former }) => ({ name: former ?? '' })));
  const ownNames = indexByName(own);
  const formerPlaceOf = ({ name, former }: Member): number | undefined => {
    const place = former === undefined ? formerPlaces.get(nameKey(name)) : places.get(nameKey(former));
    if (place === undefined || ownNames.has(nameKey(base[place].name))) return undefined;
    return former !== undefined && base[place].former !== undefined ? undefined : place;
  };
  for (const member of own) {
    const place = places.get(nameKey(member.name)) ?? formerPlaceOf(member);
    if (place === undefined || members[place] !== base[place]) {
      members.push(member);
      continue;
    }
    members[place] = standingFor(member, base[place]);
    if (nameKey(member.name) === nameKey(base[place].name)) continue;
    const message = `${member.name} replaces the imported ${base[place].name}, since a row also answers to its number or its stored id.`;
    report.warn('duplicate-name', message, siteOf(member, 'name'));
  }
  return members;
}

/** A file's own statements override or add to what it imports. */
export function overlay(base: Draft, own: Draft, report: Report): Draft {
  const depotOf = (role: 'depot' | 'endDepot'): Member | undefined =>
    overlaid(base[role] ? [base[role]] : [], own[role] ? [own[role]] : [], report).at(-1);
  // A speed and a time matrix say the same thing, so either replaces both.
  const travel = own.speed || own.time ? own : base;
  const overridden = [
    own.fleet && 'Fleet:',
    own.capacity && 'Capacity:',
    ...(own.vehicle ? VEHICLE_SUBJECTS : []),
    (own.speed || own.time) && 'Travel',
    own.distance && 'Rounding:',
    own.distance && 'Distance',
  ];
  return {
    ...base,
    ...own,
    title: own.title ?? base.title,
    depot: depotOf('depot'),
    endDepot: depotOf('endDepot'),
    speed: travel.speed,
    time: travel.time,
    customers: overlaid(base.customers, own.customers, report),
    facilities: overlaid(base.facilities, own.facilities, report),
    options: { ...base.options, ...own.options },
    notes: [
      ...base.notes.filter((note) => !overridden.some((subject) => subject && note.startsWith(subject))),
      ...droppedRules(base, own),
    ],
    tables: [...base.tables, ...own.tables],
    axes: new Set([...base.axes, ...own.axes]),
    gaps: new Set([...base.gaps, ...own.gaps]),
  };
}
