// Totals that some vehicles cannot get through, however the customers are shared out.
import { sum } from '../bins.js';
import { type Gauge, NO_WAY } from './gauges.js';
import type { Reach } from './reach.js';

/** Beyond so many legs over all classes, only the stays are counted. */
const MOST_LEGS = 1200 ** 2;
const MOST_OPENINGS = 64;
/** Sums over all customers are too large to be exact. */
const SURELY = 1 - 1e-10;

/** The vehicles of one type, and the classes that they may choose among. */
export interface Crew {
  count: number;
  reaches: Reach[];
}

/** What the customers take in all, and the most that one vehicle has for it, in the ticks of `gauge`. */
export interface Workload {
  gauge: Gauge;
  stays: number;
  travel: number;
  /** For each crew. */
  each: number[];
  /** How many it takes at the least. */
  vehicles: number;
  /** Where only the customers who must be served within some period are counted. */
  period?: { from: number; until: number; nodes: number[] };
}

const vehiclesFor = (total: number, each: number): number => (each > 0 ? Math.ceil((SURELY * total) / each) : 0);

/** Its stays are the shortest, and its windows the widest. */
const coarsest = (gauges: Gauge[]): Gauge => gauges.reduce((a, b) => (b.value(1) > a.value(1) ? b : a));

/** The sum of the shortest leg into each of the nodes; 0 as soon as it is seen to be within `room`. */
function leastTravel(gauges: Gauge[], unit: Gauge, targets: number[], room: number): number {
  const shortest = new Float64Array(unit.customers + 1).fill(Infinity);
  const totalOf = (): number => targets.reduce((total, node) => total + shortest[node], 0);
  for (const { nodes, leg, isMatrix, value } of gauges) {
    const scale = value(1) / unit.value(1);
    for (const node of nodes) shortest[node] = Math.min(shortest[node], scale * leg(0, node));
    for (let a = 0; a < nodes.length; a++) {
      if (totalOf() <= room) return 0;
      const from = nodes[a];
      // A formula gives the same both ways.
      for (let b = isMatrix ? 0 : a + 1; b < nodes.length; b++) {
        const to = nodes[b];
        const length = a === b ? Infinity : scale * leg(from, to);
        if (length < shortest[to]) shortest[to] = length;
        if (!isMatrix && length < shortest[from]) shortest[from] = length;
      }
    }
  }
  return totalOf() < NO_WAY ? totalOf() : 0;
}

/** Each route also loads, and ends with a leg from some customer. */
function roomOf({ nodes, leg, limit, start, customers }: Gauge): number {
  const lastLeg = nodes.reduce((least, node) => Math.min(least, leg(node, customers + 1)), Infinity);
  return Math.max(0, limit - start - lastLeg);
}

/**
 * By one gauge of each class. Where a class has none, there is no limit. Travel is left out where even with it no
 * more than `spare` vehicles would be lacking.
 */
function wholeDay(
  crews: Crew[],
  nodes: number[],
  share: number,
  spare: number,
  gaugeOf: (reach: Reach) => Gauge | undefined,
): Workload[] {
  const byCrew = crews.map(({ reaches }) => reaches.flatMap((reach) => gaugeOf(reach) ?? []));
  if (byCrew.some(({ length }, at) => length < crews[at].reaches.length)) return [];
  const gauges = byCrew.flat();
  const gauge = coarsest(gauges);
  const each = byCrew.map((own) => Math.max(...own.map((one) => roomOf(one) * (one.value(1) / gauge.value(1)))));
  const room = sum(crews.map(({ count }, at) => count * each[at]));
  const stays = sum(nodes.map((node) => gauge.stays[node]));
  const isMeasured = sum(gauges.map((one) => one.nodes.length ** 2)) <= share * MOST_LEGS;
  const travel = isMeasured ? leastTravel(gauges, gauge, nodes, room + spare * Math.max(...each) - stays) : 0;
  // The vehicles that are lacking are taken to be as good as the best.
  const more = vehiclesFor(SURELY * (stays + travel) - room, Math.max(...each));
  return [{ gauge, stays, travel, each, vehicles: sum(crews.map(({ count }) => count)) + more }];
}

/** The period from an opening to the latest end of some stay, whose stays need the most vehicles. */
function busiestPeriod(gauge: Gauge, targets: number[]): Workload {
  const { opens, closes, stays } = gauge;
  const endOf = (node: number): number => closes[node] + stays[node];
  const nodes = targets.filter((node) => stays[node] > 0 && closes[node] < Infinity);
  nodes.sort((a, b) => endOf(a) - endOf(b));
  const openings = [...new Set(nodes.map((node) => opens[node]))].sort((a, b) => a - b);
  const stride = Math.ceil(openings.length / MOST_OPENINGS);
  let best = { vehicles: 0, from: 0, until: 0 };
  for (const from of openings.filter((_, rank) => rank % stride === 0)) {
    let total = 0;
    for (const node of nodes) {
      if (opens[node] < from) continue;
      const vehicles = vehiclesFor((total += stays[node]), endOf(node) - from);
      if (vehicles > best.vehicles) best = { vehicles, from, until: endOf(node) };
    }
  }
  const { vehicles, from, until } = best;
  const within = nodes.filter((node) => opens[node] >= from && endOf(node) <= until).sort((a, b) => a - b);
  const total = sum(within.map((node) => stays[node]));
  return { gauge, stays: total, travel: 0, each: [until - from], vehicles, period: { from, until, nodes: within } };
}

const gaugeFor =
  (rule: Gauge['rule']) =>
  ({ gauges }: Reach): Gauge | undefined =>
    gauges.find((one) => one.rule === rule);

/** The shorter of the working day and the shift. */
export function dayOf(reach: Reach): Gauge | undefined {
  const [clock, shift] = [gaugeFor('window')(reach), gaugeFor('shift')(reach)];
  const lengthOf = (gauge?: Gauge): number => (gauge ? gauge.limit - gauge.start : Infinity);
  return lengthOf(clock) < lengthOf(shift) ? clock : shift;
}

/** The one that needs the most vehicles, if that is more than there are. `share` is of the work that may be spent. */
export function heaviestWorkload(crews: Crew[], nodes: number[], share: number): Workload | undefined {
  const count = sum(crews.map((crew) => crew.count));
  const clocks = crews.flatMap(({ reaches }) => reaches.flatMap((reach) => gaugeFor('window')(reach) ?? []));
  const period = clocks.length > 0 ? busiestPeriod(coarsest(clocks), nodes) : undefined;
  // Measuring every leg is slow, and of no use to a total that the period beats anyway.
  const spare = Math.max(0, (period?.vehicles ?? 0) - count - 1);
  const totals = [dayOf, gaugeFor('range')].flatMap((gaugeOf) => wholeDay(crews, nodes, share, spare, gaugeOf));
  const all = period ? [...totals, period] : totals;
  return all.filter(({ vehicles }) => vehicles > count).sort((a, b) => b.vehicles - a.vehicles)[0];
}
