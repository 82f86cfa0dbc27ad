import type { Member } from '../draft/draft.js';
import { replace, type Report, siteOf } from '../draft/report.js';
import { nameKey, writeName } from '../syntax/names.js';
import { removalOf } from './placement.js';

/** The first of a name keeps it. Gives the members that do not. */
export function checkDuplicates(members: Member[], report: Report): Set<Member> {
  const owners = new Map<string, Member>();
  const losers = new Set<Member>();
  for (const member of members.toSorted((a, b) => a.clause.tokens[0].start - b.clause.tokens[0].start)) {
    const key = nameKey(member.name);
    if (owners.has(key)) losers.add(member);
    else owners.set(key, member);
  }
  for (const member of losers) {
    const owner = owners.get(nameKey(member.name))!;
    if (member.clause.broken || owner.clause.broken || report.isFull('duplicate-name')) continue;
    const site = siteOf(member, 'name');
    const first = siteOf(owner, 'name');
    let number = 2;
    while (owners.has(nameKey(`${member.name}_${number}`))) number++;
    const unused = writeName(`${member.name}_${number}`);
    const place = `line ${report.positionOf(first).line}${first.source ? ` of ${first.source.file.split(/[\\/]/).at(-1)}` : ''}`;
    report.error('duplicate-name', `The name ${member.name} is already taken, on ${place}.`, site, {
      related: [{ site: first, message: `${member.name} is first declared here.` }],
      fixes: member.source ? [] : [replace(site, unused, `Rename to ${unused}`), removalOf(member.clause, report)],
    });
  }
  return losers;
}
