// A plan as the terminal shows it.
import { formatNumber } from '../model/number-text.js';
import type { AssignmentReport, InstanceReport, RouteReport, SolveResult } from '../model/result.js';
import { distanceMatters, PlanClock, VISIT_COLUMNS } from '../model/timetable-text.js';
import { timetablesOf, type RouteTimetable } from '../model/timetables.js';
import { formatTable } from './table.js';

/** Quoted where the list would otherwise read as more names than it has. */
const listNames = (names: string[]): string =>
  names.map((name) => (/[,"]|^\s|\s$|^$/.test(name) ? JSON.stringify(name) : name)).join(', ');

/** A block for each route, all with the same columns. Names come last, so that a long one moves nothing. */
function describeVisits(timetables: RouteTimetable[], clock: PlanClock): string {
  const header = [...VISIT_COLUMNS, 'stop'];
  const rows = timetables.flatMap(({ visits }) => visits.map((visit) => [...clock.cells(visit), visit.name]));
  const used = header.map((_, column) => rows.some((row) => row[column] !== ''));
  const table = [header, ...rows].map((row) => row.filter((_, column) => used[column]));
  const [head, ...lines] = formatTable(table, 0, used[header.indexOf('window')] ? 2 : 1).split('\n');
  const block = ({ visits }: RouteTimetable, index: number): string =>
    [`Route ${index + 1}`, head, ...lines.splice(0, visits.length)].join('\n  ');
  return timetables.map(block).join('\n\n');
}

function describeRoutes(routes: RouteReport[], instance: InstanceReport): string {
  const timetables = timetablesOf({ routes }, instance);
  const withDistance = timetables !== undefined || distanceMatters(instance.vehicleTypes?.[0]);
  const header = ['route', 'load', 'cost', ...(withDistance ? ['distance'] : [])];
  const figures = routes.map(({ load, cost, distance = null }, index) => [
    `${index + 1}`,
    `${load}/${instance.capacity}`,
    formatNumber(cost),
    ...(withDistance ? [formatNumber(distance)] : []),
  ]);
  if (!timetables) {
    const rows = routes.map(({ stops }, index) => [...figures[index], listNames(stops)]);
    return formatTable([[...header, 'stops'], ...rows], 1, 1);
  }
  const clock = new PlanClock(timetables);
  const rows = timetables.map(({ start, end, waiting }, index) => [
    ...figures[index],
    clock.time(start),
    clock.time(end),
    clock.length(waiting),
    `${routes[index].stops.length}`,
  ]);
  // The summary comes second, where it stays in sight below many stops.
  const summary = formatTable([[...header, 'start', 'end', 'waiting', 'stops'], ...rows]);
  return `${describeVisits(timetables, clock)}\n\n${summary}`;
}

function describeAssignments(assignments: AssignmentReport[], { facilities }: InstanceReport): string {
  const capacities = new Map(facilities.map(({ name, capacity }) => [name, capacity]));
  const rows = assignments.map(({ facility, customers, load, cost }) => [
    facility,
    `${load}/${capacities.get(facility)}`,
    formatNumber(cost),
    listNames(customers),
  ]);
  return formatTable([['facility', 'load', 'cost', 'customers'], ...rows], 1, 1);
}

export function describePlan({ routes, assignments, instance }: SolveResult): string | undefined {
  if (instance && routes?.length) return describeRoutes(routes, instance);
  if (instance && assignments?.length) return describeAssignments(assignments, instance);
  return undefined;
}
