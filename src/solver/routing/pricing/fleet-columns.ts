// The columns of a routing master: the routes of every network, and the skips.
import type { Plan } from '../../../model/plan.js';
import { makeColumn, type Column, type ColumnFamily } from '../../generation/column.js';
import type { WeightedColumn } from '../../search/host.js';
import type { Fleet, Tour } from '../network/fleet.js';
import { Routes } from './routes.js';

/** A trip that costs more than so many skips is unlikely to be made, and sets no scale. */
const SKIPS_A_TRIP = 20;

export class FleetColumns implements ColumnFamily {
  readonly demands: Float64Array;
  readonly typicalCost: number;
  readonly artificialCost: number;
  /** By network. */
  readonly routes: Routes[];
  /** By customer, for those who may be skipped. */
  readonly skips: Map<number, Column>;

  constructor(readonly fleet: Fleet) {
    const { budgets, homes, networks, skips } = fleet;
    this.demands = budgets[0].sizes;
    // Shortest paths and the median, since matrices mark missing roads with huge numbers.
    const trips = Float64Array.from(homes, ({ serves, paths }, u) =>
      Math.min(serves[u] * paths.trips[u], skips.isUnlimited(u) ? SKIPS_A_TRIP * skips.costs[u] : Infinity),
    )
      .filter((cost) => cost > 0)
      .sort();
    const median = trips[(trips.length - 1) >> 1] ?? fleet.costs.cheapest;
    this.typicalCost = median / 4;
    this.artificialCost = 2 * Math.min(trips.at(-1) ?? median, 100 * median);
    this.routes = networks.map((network) => new Routes(network, this.typicalCost));
    this.skips = new Map(
      skips.kinds.flatMap(({ customers }, kind) => {
        const variant = networks.length + kind;
        return customers.map((u) => [u, makeColumn(fleet.groupOf(variant), [u], skips.costs[u], variant)] as const);
      }),
    );
  }

  /** Its routes and its skips. */
  of(plan: Plan): Column[] {
    return this.ofTours(this.fleet.toursOf(plan));
  }

  ofTours(tours: Tour[]): Column[] {
    return [
      ...tours.map(({ variant, customers }) => this.routes[variant].column(customers)),
      ...this.fleet.unservedBy(tours).map((u) => this.skips.get(u)!),
    ];
  }

  fits(column: Column): boolean {
    return this.fleet.allows(column);
  }

  /** In the dearest network, and never if one that serves u cannot serve v. */
  swapCost(u: number, v: number): number {
    if (this.skips.has(u) && !this.skips.has(v)) return Infinity;
    const costs = this.routes.filter(({ network }) => network.serves[u]).map((routes) => routes.swapCost(u, v));
    const { costs: penalties } = this.fleet.skips;
    return Math.max(...costs, this.skips.has(u) ? penalties[v] - penalties[u] : 0);
  }

  detourBase(column: Column): number {
    return column.cost;
  }

  /** A skip takes no detours. */
  detourCosts(column: Column): Float64Array {
    const routes = this.routes.at(column.variant);
    return routes?.detourCosts(column) ?? this.demands.map((_, u) => (u === column.customers[0] ? 0 : Infinity));
  }

  realize(column: Column, customers: number[]): Column | undefined {
    return this.routes.at(column.variant)?.realize(column, customers);
  }

  describe({ variant }: Column): Partial<WeightedColumn> {
    const network = this.fleet.networks.at(variant);
    return { vehicles: network && { type: network.type, depot: network.depot } };
  }
}
