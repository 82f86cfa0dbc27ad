import type { Network } from './network.js';
import { StretchTable } from './stretch-table.js';

interface EditedRoute {
  readonly stops: Int32Array;
  /** The number of its customers. */
  readonly length: number;
}

/** The heads and tails of a route that is being edited, so that a change at any place is judged in constant time. */
export class RouteProfile {
  /** Row k holds k customers. Each is worked out when it is first needed. */
  private readonly heads: StretchTable;
  private readonly tails: StretchTable;
  private knownHeads = 0;
  private knownTails = 0;

  /** @param first The index of the route's first customer in its stops. */
  constructor(
    network: Network,
    private readonly route: EditedRoute,
    private readonly first: number,
  ) {
    this.heads = new StretchTable(network, 'heads');
    this.tails = new StretchTable(network, 'tails');
  }

  /** The route has changed, but for so many customers at its start and at its end. */
  edited(before: number, after: number): void {
    this.knownHeads = Math.min(this.knownHeads, before);
    this.knownTails = Math.min(this.knownTails, after);
  }

  /** Of the route made of the first `before` customers, a customer or NOBODY, and the last `after`. */
  excessWith(before: number, between: number, after: number): number {
    const { heads, tails, first } = this;
    const { stops, length } = this.route;
    for (let row = this.knownHeads; row < before; this.knownHeads = ++row)
      heads.extend(row + 1, heads, row, stops[first + row]);
    for (let row = this.knownTails; row < after; this.knownTails = ++row)
      tails.extend(row + 1, tails, row, stops[first + length - 1 - row]);
    return heads.excessOfRoute(before, between, tails, after);
  }
}

/** Undefined where the lead decides alone. */
export const profileFor = (network: Network, route: EditedRoute, first = 0): RouteProfile | undefined =>
  network.resources.leadDecides ? undefined : new RouteProfile(network, route, first);
