// Where a row's name meets its former one: its number, or its id as the workbook stores it.
import { nameIndex } from '../../model/former-names.js';
import { remedyFixes } from './remedies.js';
import type { Member, Mention } from '../draft/draft.js';
import { type Report, type Site, siteOf } from '../draft/report.js';
import { nameKey } from '../syntax/names.js';

/** `subject` is what would fit under both. Naming the column ends the doubt, as rows then have no numbers. */
export function doubtFormerNames(subject: string, members: Member[], site: Site, report: Report): void {
  const { clause, row } = members.find(({ former, row }) => former && row?.nameHeader)!;
  const header = row!.nameHeader!;
  const message = `${subject} are taken to be those in the column ${JSON.stringify(header)}, but would also do as the rows' numbers. To confirm it, write { name ${JSON.stringify(header)} } after the table's file.`;
  report.warn('duplicate-name', message, site, { fixes: remedyFixes(clause, [{ columns: { name: header } }]) });
}

/** From a name in a plan or a matrix to what its member is called now. */
export function ownNamer(members: Member[], mentions: Mention[], report: Report): (name: string) => string {
  if (!members.some(({ former }) => former)) return (name) => name;
  const { indexOf, doubted } = nameIndex(
    members,
    mentions.map(({ name }) => name),
  );
  const first = mentions.find(({ name }) => nameKey(name) === doubted);
  if (first && !first.site.source) doubtFormerNames('These names', members, first.site, report);
  return (name) => members[indexOf(name) ?? -1]?.name ?? name;
}

/** A row whose name something else has goes by its former one, so that the two do not clash. */
export function yieldTakenNames(members: Member[], report: Report): void {
  if (!members.some(({ former }) => former)) return;
  const taken = new Set(members.filter(({ former, source }) => !former || !source).map(({ name }) => nameKey(name)));
  const inUse = new Set(members.map(({ name }) => nameKey(name)));
  for (const member of members) {
    const { name, former, source, value } = member;
    if (!former || !source || !taken.has(nameKey(name)) || inUse.has(nameKey(former))) continue;
    report.warn(
      'duplicate-name',
      `The name ${name} is already taken, so this row is called ${former}.`,
      siteOf(member),
    );
    Object.assign(member, { name: former, former: undefined, value: { ...value, name: former } });
  }
}
