// Once it is known which facilities open, assigns the customers by dynamic programming, pruned by the Lagrangian.
// Ways that leave the same rooms become one, so mirror images among twins are searched once.
import { pack } from '../../../model/feasibility/pack.js';
import type { Search } from '../../search/search.js';
import { range, sumOver, total } from '../../tools/arrays.js';
import type { Fixing } from '../fixing.js';
import type { LocationInstance } from '../instance.js';
import { UNASSIGNED } from '../reassignment.js';
import { ROUNDING_MARGIN, type Relaxation } from '../relaxation.js';
import { Beam, type Widths } from './beam.js';
import { openBins, type Bin } from './bins.js';
import { Layers } from './layers.js';
import { sweepOrder } from './order.js';

const PACKING_BUDGET = 200_000;
const WORK_A_PACKING_STEP = 10;

export class Sweep {
  private readonly layers = new Layers();
  private readonly beam: Beam;

  constructor(
    private readonly instance: LocationInstance,
    private readonly relaxation: Relaxation,
    private readonly fixing: Fixing,
    private readonly search: Search,
  ) {
    this.beam = new Beam(search);
  }

  /**
   * Offers the best plan found in the node that the relaxation has taken on, where no facility may be free.
   * Returns a bound on its plans that cost at most the cutoff.
   */
  run(prices: Float64Array, widths: Widths): number {
    const { instance, relaxation, search } = this;
    relaxation.charges.charge(prices);
    const pooled = openBins(instance, relaxation, true);
    const bound = this.fill(pooled, prices, widths);
    if (bound > search.cutoff || pooled.every(({ facilities }) => facilities.length === 1)) return bound;
    return Math.max(bound, this.fill(openBins(instance, relaxation, false), prices, widths));
  }

  private fill(bins: Bin[], prices: Float64Array, widths: Widths): number {
    const { instance, relaxation, layers, search } = this;
    const { customerCount, demands, mostLeftOut } = instance;
    const binsOf = range(customerCount).map((): number[] => []);
    bins.forEach(({ customers }, b) => customers.forEach((u) => binsOf[u].push(b)));
    if (binsOf.some(({ length }, u) => length === 0 && relaxation.settled[u] === UNASSIGNED)) return Infinity;
    const order = sweepOrder(bins, binsOf, ({ facilities }, u) => this.fixing.loss(facilities[0], u));
    const slack = mostLeftOut > 0 ? Infinity : total(bins.flatMap(({ rooms }) => rooms)) - sumOver(order, demands);
    layers.build(bins, binsOf, order, prices, slack);
    search.work += 2 * layers.cells + 1000 * total(binsOf.map(({ length }) => length));
    if (layers.profit === -Infinity) return Infinity;

    const open = bins.flatMap(({ facilities }) => facilities);
    const { settledCost, charges } = relaxation;
    const paid = settledCost + charges.constant + sumOver(open, charges.openingCosts);
    const size = Math.abs(paid) + charges.size + total(order.map((u) => Math.abs(prices[u]))) + Math.abs(layers.profit);
    const base = paid + sumOver(order, prices) - layers.profit - ROUNDING_MARGIN * size;
    const { leastExcess, choices } = this.beam.run(layers, search.cutoff - base, slack, widths);
    // Where every customer has its site, packing them there is all that is left.
    const isRefuted = choices && this.offer(bins, choices) === 'impossible' && binsOf.every(({ length }) => length < 2);
    return isRefuted ? Infinity : base + (1 - ROUNDING_MARGIN) * leastExcess;
  }

  private offer(bins: Bin[], choices: number[]): 'impossible' | 'undecided' | 'packed' {
    const { instance, relaxation, layers, search } = this;
    const facilityOf = relaxation.settled.slice();
    const room = relaxation.room.slice();
    const pools = bins.map((): number[] => []);
    layers.list.forEach(({ customer, options }, step) => {
      const { bin, slot, firstSlot, size } = options[choices[step]];
      const { facilities, rooms } = bins[bin];
      if (rooms.length < facilities.length) return void pools[bin].push(customer);
      facilityOf[customer] = facilities.toSorted((a, b) => room[a] - room[b])[slot - firstSlot];
      room[facilityOf[customer]] -= size;
    });
    for (const [b, pool] of pools.entries()) {
      if (pool.length === 0) continue;
      const { facilities, sizes } = bins[b];
      const packing = pack(
        pool.map((u) => sizes[u]),
        facilities.map((f) => room[f]),
        PACKING_BUDGET,
      );
      search.work += WORK_A_PACKING_STEP * PACKING_BUDGET;
      if (packing.verdict !== 'packed') return packing.verdict;
      pool.forEach((u, item) => (facilityOf[u] = facilities[packing.binOf[item]]));
    }
    instance.offer(search, facilityOf);
    return 'packed';
  }
}
