// The plan checker's word on one route: it drives it, stop by stop.
import { endNode, nodeDistance } from './distances.js';
import { speaksOfTime, type RoutingProblem } from './problem.js';
import { odometerOf, timetableOf, type Odometer, type Timetable } from './ticks.js';

/** Minutes from midnight. */
export interface StopTimes {
  arrive: number;
  start: number;
  leave: number;
}

/** The times of a route's shortest duration, and among those the earliest. Loading begins at `start`. */
export interface Schedule {
  start: number;
  end: number;
  times: StopTimes[];
}

/**
 * `position` is that of the first stop at fault: an index into the route's customers, their number for the depot at
 * its end, or −1 for its start. `arrival` is the earliest there; `duration` and `distance` are the whole route's.
 */
export type RouteFault =
  | { code: 'plan-over-stops'; position: number; stops: number }
  | { code: 'plan-late'; position: number; arrival: number; close: number }
  | { code: 'plan-over-shift'; position: number; duration: number; shift: number }
  | { code: 'plan-over-range'; position: number; distance: number; range: number };

export interface CheckedRoute {
  cost: number;
  distance: number;
  schedule?: Schedule;
  faults: RouteFault[];
}

/** A visit to each node after the first, the end depot included. */
function drive(nodes: number[], start: number, { opens, stays, travel }: Timetable): StopTimes[] {
  let leave = start + stays[0];
  return nodes.slice(1).map((node, leg) => {
    const arrive = leave + travel(nodes[leg], node);
    if (leg === nodes.length - 2) return { arrive, start: arrive, leave: arrive };
    const begin = Math.max(arrive, opens[node]);
    leave = begin + stays[node];
    return { arrive, start: begin, leave };
  });
}

function checkTimes(nodes: number[], timetable: Timetable, faults: RouteFault[]): Schedule | undefined {
  const { minutes, shift } = timetable;
  const [firstStart, lastStart] = timetable.start;
  const lateAt = (position: number, arrival: number, close: number): undefined =>
    void faults.push({ code: 'plan-late', position, arrival: minutes(arrival), close: minutes(close) });
  if (firstStart > lastStart) return lateAt(-1, firstStart, lastStart);

  // A later start saves waiting, for as long as it makes no stop late.
  let [waited, mostDelay, overAt] = [0, lastStart - firstStart, -1];
  for (const [position, { arrive, start, leave }] of drive(nodes, firstStart, timetable).entries()) {
    const close = position === nodes.length - 2 ? timetable.end : timetable.closes[nodes[position + 1]];
    if (start > close) return lateAt(position, start, close);
    waited += start - arrive;
    mostDelay = Math.min(mostDelay, waited + close - start);
    if (overAt < 0 && leave - firstStart - Math.min(waited, mostDelay) > shift) overAt = position;
  }
  const start = firstStart + Math.min(waited, mostDelay);
  const visits = drive(nodes, start, timetable);
  const end = visits.pop()!.arrive;
  if (overAt >= 0)
    faults.push({ code: 'plan-over-shift', position: overAt, duration: minutes(end - start), shift: minutes(shift) });
  return {
    start: minutes(start),
    end: minutes(end),
    times: visits.map((at) => ({ arrive: minutes(at.arrive), start: minutes(at.start), leave: minutes(at.leave) })),
  };
}

function checkRange(nodes: number[], { range, leg, distance }: Odometer, faults: RouteFault[]): void {
  let driven = 0;
  const readings = nodes.slice(1).map((node, index) => (driven += leg(nodes[index], node)));
  const position = readings.findIndex((reading) => reading > range);
  if (position >= 0)
    faults.push({ code: 'plan-over-range', position, distance: distance(driven), range: distance(range) });
}

/** All that one route must keep to, but for its load. A route with no customers is not driven. */
export function routeChecker(problem: RoutingProblem): (customers: readonly number[]) => CheckedRoute {
  const leg = nodeDistance(problem);
  const timetable = speaksOfTime(problem) ? timetableOf(problem) : undefined;
  const odometer = odometerOf(problem);
  const { stops = Infinity, cost = 0, rate = 1 } = problem.vehicle ?? {};
  return (customers) => {
    if (customers.length === 0) return { cost: 0, distance: 0, faults: [] };
    const nodes = [0, ...customers.map((customer) => customer + 1), endNode(problem)];
    const distance = nodes.slice(1).reduce((sum, node, index) => sum + leg(nodes[index], node), 0);
    const faults: RouteFault[] = [];
    if (customers.length > stops) faults.push({ code: 'plan-over-stops', position: stops, stops });
    const schedule = timetable && checkTimes(nodes, timetable, faults);
    if (odometer) checkRange(nodes, odometer, faults);
    return { cost: cost + rate * distance, distance, ...(schedule && { schedule }), faults };
  };
}
