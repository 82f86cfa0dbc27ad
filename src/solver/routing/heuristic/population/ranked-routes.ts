import type { Fleet } from '../../network/fleet.js';
import type { CostedPlan } from '../annealer.js';
import { keyOfSet } from '../route-stock.js';
import type { CostedTour } from './partition.js';

/** The routes of the best plans met, in the cheapest order seen for each class and set. */
export class RankedRoutes {
  private readonly bySet = new Map<number, { tour: CostedTour; planCost: number }>();

  constructor(
    private readonly fleet: Fleet,
    private readonly most: number,
  ) {}

  add({ tours, cost: planCost }: CostedPlan): void {
    for (const { variant, customers } of tours) {
      const key = keyOfSet(variant, customers, customers.length);
      const tour = { variant, customers, cost: this.fleet.networks[variant].routeCost(customers) };
      const known = this.bySet.get(key) ?? { tour, planCost };
      if (tour.cost < known.tour.cost) known.tour = tour;
      known.planCost = Math.min(known.planCost, planCost);
      this.bySet.set(key, known);
    }
  }

  /** The rest are forgotten. */
  best(): CostedTour[] {
    const ranked = [...this.bySet].sort(([, a], [, b]) => a.planCost - b.planCost);
    for (const [key] of ranked.splice(this.most)) this.bySet.delete(key);
    return ranked.map(([, { tour }]) => tour);
  }
}
