// A file describes its vehicles once: by one `vehicle`, or by `capacity` and `vehicles`.
import { type Fix, insertAt, type Report, siteOf } from '../draft/report.js';
import { type Clause, spanOfClause, tokenFor } from '../syntax/clauses.js';
import { keywordOf, removalOf } from './placement.js';

export const describesVehicles = ({ rule }: Pick<Clause, 'rule'>): boolean =>
  rule === 'Vehicle' || rule === 'Vehicles' || rule === 'Capacity';

/** Makes a statement of the short form a part of the vehicle, unless that has such a part or it says nothing. */
function mergeFix(short: Clause, vehicle: Clause, report: Report): Fix {
  const part = short.rule === 'Capacity' ? 'capacity' : 'count';
  const value = tokenFor(short, part);
  if (!value || tokenFor(vehicle, part)) return removalOf(short, report);
  const text = `${part} ${tokenFor(short, 'exactly') ? 'exactly ' : ''}${value.text}`;
  return {
    title: `Move this to the vehicle, as '${text}'`,
    edits: [insertAt(vehicle.tokens.at(-1)!.end, ` ${text}`), report.removal(spanOfClause(short))],
  };
}

/** Whether it is clear what the vehicles are. */
export function checkOneVehicle(statements: Clause[], report: Report): boolean {
  const vehicle = statements.find(({ rule }) => rule === 'Vehicle');
  if (!vehicle) return true;
  const others = statements.filter((clause) => clause !== vehicle && describesVehicles(clause));
  const line = vehicle.tokens[0].line + 1;
  const related = [{ site: siteOf({ clause: vehicle }), message: 'The vehicle.' }];
  for (const clause of others) {
    if (clause.broken || vehicle.broken) continue;
    const site = siteOf({ clause });
    if (clause.rule === 'Vehicle') {
      const message = `A second 'vehicle' is not supported: a model has one type of vehicle, and there is one on line ${line}.`;
      report.error('unsupported', message, site, { related, fixes: [removalOf(clause, report)] });
    } else {
      const message = `'${keywordOf(clause)}' is the short form of a 'vehicle' statement, and there is one on line ${line}. A file has one form or the other.`;
      report.error('duplicate-name', message, site, { related, fixes: [mergeFix(clause, vehicle, report)] });
    }
  }
  return others.length === 0;
}
