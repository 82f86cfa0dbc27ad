// What keeps two customers from sharing a route of one class.
import type { Work } from '../bins.js';
import type { Gauge } from './gauges.js';
import type { Reach, Span } from './reach.js';
import { leastWays, stepsOfLeg } from './ways.js';

/** Among more customers, a matrix too is taken to offer no worse than a trip by the depot. */
const MOST_MEASURED = 200;

export type Cause = Gauge['rule'] | 'load' | 'stops' | 'only';

/** A span as arrays by node, for the loop over all pairs. */
export interface Bounds {
  gauge: Gauge;
  earliest: Float64Array;
  leave: Float64Array;
  latest: Float64Array;
  fromDepot: Float64Array;
  trustsDepot: boolean;
  /** The legs that proofs have measured, by the node that they leave. */
  rows: Float64Array[];
}

export function boundsOf(span: Span): Bounds {
  const { gauge } = span;
  const { arrive } = span.out();
  const [earliest, leave, latest, fromDepot] = [0, 1, 2, 3].map(() => new Float64Array(arrive.length));
  for (let node = 0; node < arrive.length; node++) {
    earliest[node] = span.earliest(node);
    leave[node] = earliest[node] + gauge.stays[node];
    latest[node] = span.latest(node);
    fromDepot[node] = arrive[node] - gauge.start;
  }
  const trustsDepot = gauge.isDirect || gauge.customers > MOST_MEASURED;
  return { gauge, earliest, leave, latest, fromDepot, trustsDepot, rows: [] };
}

function rowOf({ gauge, rows }: Bounds, from: number, work: Work): Float64Array {
  if (rows[from]) return rows[from];
  const row = new Float64Array(gauge.customers + 1);
  for (let to = 1; to < row.length; to++) row[to] = gauge.leg(from, to);
  work.left -= row.length * stepsOfLeg(gauge);
  return (rows[from] = row);
}

/** Says what keeps one customer from coming at any point after another. */
export class Pairs {
  private readonly clock?: Bounds;
  private readonly shift?: Bounds;
  /** By node: why the class cannot serve it at all. */
  private readonly barred: (Cause | undefined)[];
  private readonly isSingle: boolean;

  /** A class that is not `alone` may well miss some customers, which others serve. */
  constructor(
    { view, nodes }: Reach,
    readonly bounds: Bounds[],
    private readonly demands: number[],
    private readonly capacity: number,
    alone: boolean,
  ) {
    [this.clock, this.shift] = ['window', 'shift'].map((rule) => this.bounds.find(({ gauge }) => gauge.rule === rule));
    this.isSingle = view.vehicle.stops === 1;
    this.barred = view.nodes.map((_, node) => (node > 0 && node < view.end && view.serves(node - 1) ? 'load' : 'only'));
    for (const node of nodes)
      this.barred[node] = alone ? undefined : bounds.find((one) => one.earliest[node] > one.latest[node])?.gauge.rule;
  }

  /** Whatever the way between them. */
  plainCause(from: number, to: number): Cause | undefined {
    const { clock, shift, demands } = this;
    if (demands[from - 1] + demands[to - 1] > this.capacity) return 'load';
    const barred = this.barred[from] ?? this.barred[to] ?? (this.isSingle ? 'stops' : undefined);
    if (barred || !clock) return barred;
    if (clock.leave[from] > clock.latest[to]) return 'window';
    const isTooLong = shift && shift.earliest[from] + (clock.earliest[to] - clock.latest[from]) > shift.latest[to];
    return isTooLong ? 'shift' : undefined;
  }

  /** Whether the direct trip breaks a rule. */
  breaks({ gauge, leave, latest, fromDepot, trustsDepot }: Bounds, from: number, to: number): boolean {
    const room = latest[to] - leave[from];
    // Where there is room to go by the depot, the leg need not be measured.
    return !(trustsDepot && room >= fromDepot[from] + fromDepot[to]) && gauge.leg(from, to) > room;
  }

  private seemsBarred(from: number, to: number): boolean {
    const { bounds } = this;
    for (let at = 0; at < bounds.length; at++) if (this.breaks(bounds[at], from, to)) return true;
    return false;
  }

  seemApart(a: number, b: number): boolean {
    if (this.plainCause(b, a)) return this.plainCause(a, b) !== undefined || this.seemsBarred(a, b);
    return this.seemsBarred(b, a) && (this.plainCause(a, b) !== undefined || this.seemsBarred(a, b));
  }

  /** Whether a gauge has a part in keeping any of these apart. The clock always has, since it gives the waiting. */
  matters(bounds: Bounds, nodes: number[]): boolean {
    const bars = (from: number, to: number): boolean => {
      const cause = this.plainCause(from, to);
      return cause ? cause === bounds.gauge.rule : this.breaks(bounds, from, to);
    };
    return bounds === this.clock || nodes.some((from) => nodes.some((to) => from !== to && bars(from, to)));
  }

  /** The proved cause for each of the others, if it has one. */
  causesAfter(from: number, others: number[], work: Work): (Cause | undefined)[] {
    const causes = others.map((to) => this.plainCause(from, to));
    for (const bounds of this.bounds) {
      const { gauge, earliest, leave, latest } = bounds;
      const targets = new Set(others.filter((to, at) => to !== from && !causes[at] && this.breaks(bounds, from, to)));
      if (targets.size === 0) continue;
      const horizon = [...targets].reduce((most, to) => Math.max(most, latest[to]), -Infinity);
      const mayLieBetween = (node: number): boolean =>
        latest[node] >= leave[from] && earliest[node] + gauge.stays[node] <= horizon;
      const nodes = gauge.isDirect
        ? [...targets]
        : gauge.nodes.filter((node) => targets.has(node) || (node !== from && mayLieBetween(node)));
      const search = { nodes, horizon, work, rowOf: (node: number) => rowOf(bounds, node, work) };
      const { arrive } = leastWays(gauge, from, leave[from], search);
      if (work.left <= 0) break;
      others.forEach((to, at) => {
        if (targets.has(to) && arrive[to] > latest[to]) causes[at] = gauge.rule;
      });
    }
    return causes;
  }
}
