// A model says in one way how long travel takes: by a speed, by a time matrix, or not at all.
import { type Draft, type Member, placesOf } from '../draft/draft.js';
import { type Fix, insertAt, type Report, type Site, siteOf } from '../draft/report.js';
import { type Clause, spanOfClause, spanOfPart, tokenFor } from '../syntax/clauses.js';
import { removalOf } from './placement.js';
import { partRemoval } from './repeated-part.js';

const TOWN_SPEED = 30;

const siteOfTravel = (clause: Clause): Site =>
  clause.rule === 'Vehicle' ? spanOfPart(clause, 'speed') : siteOf({ clause });

function removalOfTravel(clause: Clause, report: Report): Fix {
  const part = clause.tokens.find(({ type, step }) => step?.isPart && type === 'speed');
  const { edits } = part ? partRemoval(clause, part) : removalOf(clause, report);
  return { title: `Remove ${clause.rule === 'TimeMatrix' ? 'the time matrix' : 'this speed'}`, edits };
}

export const givesTravelTimes = (clause: Clause): boolean =>
  clause.rule === 'TimeMatrix' || tokenFor(clause, 'speed') !== undefined;

export function checkOneTravelTime(statements: Clause[], report: Report): void {
  const [first, ...others] = statements.filter((clause) => !clause.broken && givesTravelTimes(clause));
  for (const clause of others) {
    const line = first.tokens[0].line + 1;
    const hasMatrix = [first, clause].some(({ rule }) => rule === 'TimeMatrix');
    const message = hasMatrix
      ? `Travel times come from a 'speed' or from a 'time matrix', not both, and line ${line} already gives them.`
      : `A model has one 'speed', and there is one on line ${line}.`;
    report.error('duplicate-name', message, siteOfTravel(clause), {
      related: [{ site: siteOfTravel(first), message: 'The first one.' }],
      fixes: (hasMatrix ? [clause, first] : [clause]).map((one) => removalOfTravel(one, report)),
    });
  }
}

/** The first thing in a draft that has a window, a stay or a shift. */
function firstWithHours(draft: Draft): Member | undefined {
  const hasHours = ({ value }: Member): boolean => value?.window !== undefined || value?.stay !== undefined;
  const { vehicle } = draft;
  return vehicle && (hasHours(vehicle) || vehicle.value?.shift !== undefined)
    ? vehicle
    : placesOf(draft).find(hasHours);
}

/** A kilometre a minute would be a guess. */
const lacksSpeed = ({ distance, speed, time }: Draft): boolean =>
  distance?.value?.kind === 'geographic' && !speed && !time;

/** Not so while a mistake may hide or spoil the statement that gives them. */
export function hasTravelTimes(draft: Draft): boolean {
  const { speed, time, gaps, vehicle } = draft;
  if (speed || time) return !(speed && time) && (speed ?? time)!.value !== undefined;
  return !gaps.has('statement') && !lacksSpeed(draft) && (!vehicle || vehicle.value !== undefined);
}

export function checkGeographicSpeed(draft: Draft, report: Report): void {
  if (draft.kind !== 'cvrp' || !lacksSpeed(draft) || draft.gaps.has('statement')) return;
  const timed = firstWithHours(draft);
  if (!timed || (draft.vehicle && !draft.vehicle.value)) return;
  const distance = draft.distance!;
  const { end } = spanOfClause(distance.clause);
  const lineEnd = end + /^[ \t]*\/\/[^\r\n]*|/.exec(report.text.slice(end))![0].length;
  const message = `The model has hours, but does not say how fast its vehicles go. Give a 'speed' in km an hour, or a 'time matrix'.`;
  report.error('missing', message, siteOf({ clause: distance.clause }), {
    related: [{ site: siteOf(timed, 'name'), message: `${timed.name} has hours.` }],
    fixes: [{ title: `Add 'speed ${TOWN_SPEED}'`, edits: [insertAt(lineEnd, `\nspeed ${TOWN_SPEED}`)] }],
  });
}
