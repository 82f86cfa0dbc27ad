import { ROUNDING_WORDS } from '../formats/overrides.js';
import type { Model } from '../model/model.js';
import { counted } from '../model/number-text.js';
import { describeFleet, describeWindow, metricOf, speaksOfTime, type RoutingProblem } from '../model/problem.js';
import { isLimited } from '../model/rules.js';
import { durationText } from '../model/time-text.js';

function describeStays({ customers }: RoutingProblem): string | undefined {
  const stays = customers.flatMap(({ stay }) => stay || []);
  if (stays.length === 0) return undefined;
  const [least, most] = [Math.min(...stays), Math.max(...stays)].map(durationText);
  return `${counted(stays.length, 'stay')} of ${least === most ? least : `${least} to ${most}`}`;
}

function timeNote(problem: RoutingProblem): string {
  const { depot, endDepot, customers, speed, time } = problem;
  const windows = customers.filter(({ window }) => isLimited(window)).length;
  const travel = speed === undefined ? 'one unit of distance takes one minute' : `speed ${speed} an hour`;
  const parts = [
    time ? 'travel as the time matrix says' : travel,
    windows > 0 && `windows at ${windows} of ${counted(customers.length, 'customer')}`,
    describeStays(problem),
    isLimited(depot.window) && `depot open ${describeWindow(depot.window)}`,
    depot.stay && `loading takes ${durationText(depot.stay)}`,
    isLimited(endDepot?.window) && `end depot open ${describeWindow(endDepot.window)}`,
  ];
  return `Time: ${parts.filter(Boolean).join('; ')}.`;
}

function routingFacts(problem: RoutingProblem): string[] {
  const { cost = 0, rate = 1 } = problem.vehicle ?? {};
  return [
    `Fleet: ${describeFleet(problem.fleet)}.`,
    ...(speaksOfTime(problem) ? [timeNote(problem)] : []),
    ...(cost > 0 || rate !== 1 ? [`Cost: ${cost > 0 ? `${cost} a route, and ` : ''}${rate} a unit of distance.`] : []),
  ];
}

/** The model's notes, with the rounding, the fleet rule and time where they are silent: each defaults without a word. */
export function readingNotes({ notes, problem }: Model): string[] {
  const metric = metricOf(problem);
  const facts = [
    ...(metric ? [`Rounding: ${metric.kind} distances, ${ROUNDING_WORDS[metric.rounding]}.`] : []),
    ...(problem.kind === 'cvrp' ? routingFacts(problem) : []),
  ];
  return [...notes, ...facts.filter((fact) => !notes.some((note) => note.startsWith(fact.split(' ', 1)[0])))];
}
