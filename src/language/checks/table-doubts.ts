// Warnings that need the whole model: a point far from the others, and tables in different units.
import { strayPoints } from '../../model/stray-points.js';
import { type Draft, isInDegrees, placesOf } from '../draft/draft.js';
import { replace, type Report, siteOf } from '../draft/report.js';
import { siteOfPoint } from './bad-value.js';

/** On a plane only with a table, since a benchmark or a model typed out may well have a far point. */
export function checkStrayPoints(draft: Draft, report: Report): void {
  const degrees = isInDegrees(draft);
  if (!degrees && !draft.axes.has('plane')) return;
  const members = [...draft.facilities, ...placesOf(draft)];
  if (members.some(({ value }) => !value)) return;
  const places = members.map(({ value }) => value!);
  for (const { index, message, meant } of strayPoints(places, degrees)) {
    const member = members[index];
    const isWritten = member.clause.tokens.some(({ type }) => type === 'at');
    const site = isWritten ? siteOfPoint(member) : siteOf(member, 'name');
    const fixes = meant && isWritten ? [replace(site, `${meant.x}, ${meant.y}`)] : [];
    report.warn('bad-value', message, site, { fixes });
  }
}

export function checkUnits({ tables }: Draft, report: Report): void {
  const [first, ...others] = tables.filter(({ measured }) => measured);
  for (const other of others) {
    const [theirs, own] = [first.measured!, other.measured!];
    if (own.unit === theirs.unit) continue;
    const message = `These ${own.noun} are in ${own.unit}, and the ${theirs.noun} of another table in ${theirs.unit}. Nothing is converted.`;
    const related = [{ site: siteOf(first, 'file'), message: 'The other table.' }];
    report.warn('bad-value', message, siteOf(other, 'file'), { related });
  }
}
