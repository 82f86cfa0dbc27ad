import { Shares } from '../cuts/class-splits.js';
import { Flows } from '../cuts/flows.js';
import type { Fleet } from '../network/fleet.js';
import type { LinkRow } from './link-rows.js';
import type { Links } from './links.js';

export interface UsedArc {
  variant: number;
  from: number;
  to: number;
  weight: number;
}

/** A solution of the links' LP, or a plan, in each of the forms that cuts and branching read. */
export class Traffic {
  /** An edge is half an arc each way. */
  readonly arcs: UsedArc[] = [];
  readonly flows: Flows;
  readonly shares: Shares;

  constructor(fleet: Fleet, links: Links, used: readonly number[], weights: ArrayLike<number>) {
    const { size, customerCount: end } = fleet;
    this.flows = new Flows(size, []);
    this.shares = new Shares(fleet, []);
    used.forEach((link, index) => {
      if (weights[index] <= 1e-9) return;
      const [variant, from, to] = [links.variant[link], links.from[link], links.to[link]];
      const weight = links.isUndirected ? weights[index] / 2 : weights[index];
      this.flows.add(from, to, links.isSkip(link) ? 2 * weight : weights[index]);
      this.arcs.push({ variant, from, to, weight });
      if (links.isUndirected) this.arcs.push({ variant, from: to, to: from, weight });
    });
    for (const { variant, from, to, weight } of this.arcs) {
      if (from === end) this.shares.addRoutes(variant, weight, fleet.skips.costs[to]);
      if (to !== end) this.shares.addVisits(variant, to, weight);
    }
  }

  activityOf(row: LinkRow): number {
    let sum = 0;
    for (const { variant, from, to, weight } of this.arcs) sum += weight * row.entry(variant, from, to);
    return sum;
  }

  breaks(row: LinkRow, tolerance: number): boolean {
    const activity = this.activityOf(row);
    return activity < row.lower - tolerance || activity > row.upper + tolerance;
  }
}
