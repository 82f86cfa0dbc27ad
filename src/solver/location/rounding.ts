// Turns the tree's relaxed solutions into plans.
import type { Search } from '../search/search.js';
import { range, sumOver } from '../tools/arrays.js';
import { withCover } from './first-sets.js';
import type { LocationInstance } from './instance.js';
import type { MeanSolution } from './mean-solution.js';
import { PartSearch } from './part-search.js';
import { solvePart } from './part.js';
import { Ration } from './ration.js';
import { Reassignment } from './reassignment.js';
import type { Relaxation } from './relaxation.js';

/** The shares of the work that may be spent in vain: on annealing, on sweeps, and on parts of the best plan. */
const ANNEALING_SHARE = 0.04;
const FILLING_SHARE = 0.06;
const PARTS_SHARE = 0.05;
/** An easy problem is proved with less work than this, and sweeps would only delay it. */
const WAIT = 8e7;
const FIRST_WIDTH = 200;
const WIDEST = 10_000;
const SWEEPS = 100;
/** A plan this share above the bound is worth improving even with a facility too many. */
const POOR_PLAN = 0.015;

export class Rounding {
  private readonly reassignment: Reassignment;
  private readonly parts: PartSearch;
  private readonly annealing: Ration;
  private readonly filling: Ration;
  /** A relaxed solution leaves almost no capacity spare, and on a large problem no plan is found that close. */
  private spareShare = 0.005;
  private readonly triesBySet = new Map<string, number>();

  constructor(
    private readonly instance: LocationInstance,
    private readonly relaxation: Relaxation,
    private readonly mean: MeanSolution,
    private readonly search: Search,
  ) {
    this.reassignment = new Reassignment(instance, search);
    this.annealing = new Ration(search, ANNEALING_SHARE);
    this.filling = new Ration(search, FILLING_SHARE, WAIT);
    this.parts = new PartSearch(instance, search, new Ration(search, PARTS_SHARE, WAIT));
  }

  /** Runs each method that is due, on the last relaxed solution. */
  takeTurn(bound: number, prices: Float64Array, isRoot: boolean): void {
    const { annealing, filling, search } = this;
    if (isRoot || annealing.isDue) annealing.improve(() => this.anneal(bound));
    if (bound <= search.cutoff && filling.isDue) filling.improve(() => this.fill(prices));
    if (bound <= search.cutoff) this.parts.takeTurn(prices);
  }

  /** Sweeps the relaxation's facilities, free of the node's restrictions and of any guess. */
  private fill(prices: Float64Array): void {
    const { instance, search, relaxation } = this;
    const kept = range(instance.facilityCount).filter((f) => relaxation.isOpen[f]);
    const facilityOf = relaxation.facilityOf();
    const customers = range(instance.customerCount).filter((u) => facilityOf[u] !== instance.outside);
    const limit = search.improvement - (instance.customerCount - customers.length) * instance.leavingCost;
    const width = Math.min(WIDEST, FIRST_WIDTH * this.countTry(`fill ${kept.join()}`));
    const part = { kept, optional: [], openElsewhere: 0, customers, facilityOf, limit, width };
    solvePart(instance, part, prices, search);
  }

  /** A method tries harder each time that a set of facilities comes up. */
  private countTry(key: string): number {
    const { triesBySet } = this;
    const tries = (triesBySet.get(key) ?? 0) + 1;
    if (triesBySet.size > 100_000) triesBySet.clear();
    triesBySet.set(key, tries);
    return tries;
  }

  private anneal(bound: number): void {
    const { instance, search } = this;
    const affordable = instance.isLeavingDear ? Math.floor(search.cutoff / instance.leavingCost) : Infinity;
    const mostLeftOut = Math.min(instance.mostLeftOut, affordable);
    const open = this.facilitiesToTry(search.cost > (1 + POOR_PLAN) * bound ? this.spareShare : 0, mostLeftOut);
    const tries = this.countTry(open.join());
    const cost = this.reassignment.run(open, this.relaxation.facilityOf(), SWEEPS * Math.min(tries, 20), mostLeftOut);
    this.spareShare = cost < Infinity ? 0.7 * this.spareShare : Math.min(0.2, 2 * this.spareShare + 0.002);
  }

  /** The relaxation's facilities, and those nearest to opening until this share of the demand is spare. */
  private facilitiesToTry(spare: number, mostLeftOut: number): number[] {
    const { instance, mean } = this;
    const { facilityCount, capacities, mostOpen } = instance;
    const { isOpen, demand } = this.relaxation;
    const open = range(facilityCount).filter((f) => isOpen[f]);
    const closed = range(facilityCount).filter((f) => !isOpen[f]);
    let missing = (1 + spare) * demand - sumOver(open, capacities);
    for (const f of closed.sort((a, b) => mean.open(b) - mean.open(a))) {
      if (missing <= 0 || open.length >= mostOpen) break;
      open.push(f);
      missing -= capacities[f];
    }
    return withCover(instance, open, closed, mostLeftOut);
  }
}
