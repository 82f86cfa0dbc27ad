// What tooltips and the table say about times, as short facts.
import type { InstanceReport, MapStop, RouteReport } from '../model/result.js';
import { durationText } from '../model/time-text.js';
import { distanceMatters, PlanClock, windowText } from '../model/timetable-text.js';
import { timetablesOf, type RouteTimetable, type Visit } from '../model/timetables.js';
import { formatNumber, formatQuantity } from './numbers.js';

const clocks = new WeakMap<RouteTimetable[], PlanClock>();

export function clockOf(timetables: RouteTimetable[]): PlanClock {
  if (!clocks.has(timetables)) clocks.set(timetables, new PlanClock(timetables));
  return clocks.get(timetables)!;
}

/** Leaves out those that have no value. */
const facts = (...pairs: [words: string, value: string | false | undefined][]): string[] =>
  pairs.flatMap(([words, value]) => (value ? `${words} ${value}` : []));

/** What the model says of a place, whatever the plan. */
export function hoursFacts({ window, stay = 0 }: Pick<MapStop, 'window' | 'stay'>, stayWord = 'stay'): string[] {
  return facts(['window', windowText(window)], [stayWord, stay > 0 && durationText(stay)]);
}

export function visitFacts(visit: Visit, timetables: RouteTimetable[]): string[] {
  const clock = clockOf(timetables);
  const { arrive, start, leave, window, customer } = visit;
  const lines = [
    facts(['window', windowText(window)], [customer === undefined ? 'loading' : 'stay', clock.between(start, leave)]),
    facts(['arrive', clock.time(arrive)], ['wait', clock.between(arrive, start)]),
    facts(['start', clock.time(start)], ['leave', clock.time(leave)]),
  ];
  return lines.map((line) => line.join(', ')).filter(Boolean);
}

/** A route's hours, waiting and distance, each against the vehicle's limit. None for a plain route. */
export function routeFacts(plan: { routes?: RouteReport[] | null }, index: number, instance: InstanceReport): string[] {
  const [type] = instance.vehicleTypes ?? [];
  const timetables = timetablesOf(plan, instance);
  const distance = plan.routes?.[index].distance;
  const range = type?.range === undefined ? '' : ` of ${formatQuantity(type.range)}`;
  const isTold = distance !== undefined && (timetables !== undefined || distanceMatters(type));
  const driven = facts(['distance', isTold && formatNumber(distance) + range]);
  if (!timetables) return driven;
  const [clock, { start, end, waiting }] = [clockOf(timetables), timetables[index]];
  const shift = type?.shift === undefined ? '' : ` of ${durationText(type.shift)}`;
  return [
    `${clock.time(start)} to ${clock.time(end)}`,
    `takes ${clock.between(start, end) || durationText(0)}${shift}`,
    waiting > 0 ? `waits ${clock.length(waiting)}` : 'no waiting',
    ...driven,
  ];
}
