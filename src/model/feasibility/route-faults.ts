// Words for a route that is late or too long: the stop at fault, and the arithmetic.
import { endNode, nodeDistance, travelMinutes } from '../distances.js';
import type { CheckedPart, PlanFault } from '../plan-checker.js';
import type { RoutingProblem, Stop } from '../problem.js';
import { sum } from './bins.js';
import type { Note } from './finding.js';
import { beyond, closeAt, figuresFor, hoursOf, limitNote, noteOf, opening } from './limit-wording.js';
import { listed } from './wording.js';

type FaultOf<Code> = Extract<PlanFault, { code: Code }>;
export type LimitFault = FaultOf<'plan-late' | 'plan-over-shift' | 'plan-over-range'>;

export const isLimitFault = (fault: PlanFault): fault is LimitFault =>
  fault.code === 'plan-late' || fault.code === 'plan-over-shift' || fault.code === 'plan-over-range';

/** A position is an index into the route's customers, and the depots lie just outside them. */
function nodeAt(problem: RoutingProblem, customers: number[], position: number): number {
  return position < 0 ? 0 : position < customers.length ? customers[position] + 1 : endNode(problem);
}

function stopAt(problem: RoutingProblem, customers: number[], position: number): Stop {
  return position < 0 ? problem.depot : (problem.customers[customers[position]] ?? problem.endDepot ?? problem.depot);
}

function late(problem: RoutingProblem, { customers }: CheckedPart, fault: FaultOf<'plan-late'>): string {
  const { position, arrival, close } = fault;
  const { clock, duration } = figuresFor(arrival, close);
  if (position < 0)
    return `cannot start: ${opening(problem).words} at ${clock(arrival)}, and ${closeAt(problem, 'start').words} at ${clock(close)}.`;
  const [before, stop] = [position - 1, position].map((at) => stopAt(problem, customers, at).name);
  const trip = travelMinutes(problem)(nodeAt(problem, customers, position - 1), nodeAt(problem, customers, position));
  const closes = position < customers.length ? 'it closes' : closeAt(problem, 'end').words;
  const by = clock(arrival) === clock(close) ? '' : `${duration(arrival - close)} `;
  return (
    `is ${by}late: the earliest arrival at ${stop} is ${beyond(arrival, close, clock, 'after')}, and ${closes} at ${clock(close)}. ` +
    `The vehicle can leave ${before} at ${clock(Math.max(0, arrival - trip))}, and the trip takes ${duration(trip)}.`
  );
}

function whereOver(problem: RoutingProblem, customers: number[], position: number, word: string): string {
  const [last, stop] = [position - 1, position].map((at) => stopAt(problem, customers, at).name);
  return position < customers.length ? `${word} ${stop}` : `on the way from ${last} to ${stop}`;
}

function overShift(
  problem: RoutingProblem,
  { customers, schedule }: CheckedPart,
  fault: FaultOf<'plan-over-shift'>,
): string {
  const { clock, duration } = figuresFor(fault.duration, fault.shift);
  const { start, end, times } = schedule!;
  const stays = sum(times.map((at) => at.leave - at.start));
  const waiting = sum(times.map((at) => at.start - at.arrive));
  const loading = problem.depot.stay ?? 0;
  const parts = { loading, driving: fault.duration - loading - stays - waiting, stays, waiting };
  const terms = Object.entries(parts).flatMap(([what, minutes]) =>
    minutes > 1e-9 * fault.duration ? `${duration(minutes)} of ${what}` : [],
  );
  return (
    `takes ${beyond(fault.duration, fault.shift, duration)}, and the shift of ${duration(fault.shift)} runs out ${whereOver(problem, customers, fault.position, 'before it leaves')}. ` +
    `At its shortest it lasts from ${clock(start)} to ${clock(end)}, with ${listed(terms)}.`
  );
}

function overRange(problem: RoutingProblem, { customers }: CheckedPart, fault: FaultOf<'plan-over-range'>): string {
  const { position, distance, range } = fault;
  const leg = nodeDistance(problem);
  const legs = Array.from({ length: position + 1 }, (_, at) =>
    leg(nodeAt(problem, customers, at - 1), nodeAt(problem, customers, at)),
  );
  const { length } = figuresFor(sum(legs), range);
  const [from, to] = [position - 1, position].map((at) => stopAt(problem, customers, at).name);
  const covered = position > 0 ? `It has covered ${length(sum(legs.slice(0, -1)))} at ${from}, and that` : 'That';
  return `is ${beyond(distance, range, length)} long, and the range of ${length(range)} runs out on the way from ${from} to ${to}. ${covered} trip is ${length(legs[position])}.`;
}

export function routeFaultText(problem: RoutingProblem, route: CheckedPart, fault: LimitFault): string {
  const head = `Route ${fault.part + 1}`;
  if (fault.code === 'plan-late') return `${head} ${late(problem, route, fault)}`;
  return `${head} ${fault.code === 'plan-over-shift' ? overShift(problem, route, fault) : overRange(problem, route, fault)}`;
}

/** Where the limit is set. */
export function routeFaultNotes(problem: RoutingProblem, { customers }: CheckedPart, fault: LimitFault): Note[] {
  if (fault.code !== 'plan-late') return [limitNote(problem, fault.code === 'plan-over-shift' ? 'shift' : 'range')];
  if (fault.position < 0) return [noteOf(opening(problem)), noteOf(closeAt(problem, 'start'))];
  if (fault.position === customers.length) return [noteOf(closeAt(problem, 'end'))];
  const index = customers[fault.position];
  const customer = problem.customers[index];
  return [{ subject: { part: 'window', index }, message: `${customer.name} ${hoursOf(customer)[0]}.` }];
}
