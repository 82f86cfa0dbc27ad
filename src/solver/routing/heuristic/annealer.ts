// Simulated annealing of one plan at a time, with a price on excess that is steered as it goes.
import { ordinaryMean } from '../../huge-costs/ordinary-mean.js';
import type { Cooling } from '../../search/improver.js';
import { total } from '../../tools/arrays.js';
import type { Fleet, Tour } from '../network/fleet.js';
import { GeneralWalk, type WalkSetting } from './general-walk.js';
import { PlainWalk } from './plain/plain-walk.js';
import { StringRemovals } from './string-removals.js';
import type { Walk, WalkedPlan } from './walk.js';
import { WorkingPlan } from './working-plan.js';

/** In customers. */
export const LARGE = 500;
/** A cost stands for a missing road if it is this many times all the legs of a plan. */
const HUGE = 10;
const STEPS_BETWEEN_OFFERS = 20_000;

export interface CostedPlan {
  tours: Tour[];
  cost: number;
}

/** Where the plan has few legs yet, those to the nearest neighbours stand in. */
function meanLeg({ customerCount, homes, sole }: Fleet, plan: WorkingPlan): number {
  let legs = plan.routes
    .slice(0, plan.used)
    .flatMap(({ network, customers }) => customers.slice(1).map((to, index) => network.cost(customers[index], to)));
  if (!sole && legs.length < customerCount / 10)
    legs = homes.flatMap((network, u) => network.neighbours[u].slice(0, 4).map((v) => network.cost(u, v)));
  return ordinaryMean(legs) || plan.drivingCost / customerCount || 1;
}

export class Annealer {
  private readonly draft: WorkingPlan;
  private readonly moves: StringRemovals;
  private readonly walk: Walk;
  private readonly legs: { mean: number; huge: number };
  private readonly isLarge: boolean;
  /** The cost of a unit of excess: what a unit of the lead costs to carry, and as it is steered. */
  private readonly fairPenalty: number;
  private penalty: number;
  private best: CostedPlan | undefined;
  private costToBeat = Infinity;

  /**
   * @param tours They may break rules, be too many, and leave customers out.
   * @param mostRoutes By type, if fewer than the fleet has.
   */
  constructor(
    private readonly setting: WalkSetting,
    tours: Tour[],
    mostRoutes?: number[],
  ) {
    const { fleet, search, cheapArcs } = setting;
    const { customerCount, guide, sole } = fleet;
    const draft = (this.draft = new WorkingPlan(fleet, mostRoutes));
    draft.load(tours);
    this.moves = new StringRemovals(fleet, draft, search.random);
    const mean = meanLeg(fleet, draft);
    this.legs = { mean, huge: guide.isMatrix || !sole ? HUGE * mean * fleet.size : Infinity };
    const fixedCosts =
      total(draft.routes.slice(0, draft.used).map(({ network }) => network.fixedCost)) ||
      fleet.neededRoutes * guide.fixedCost;
    this.fairPenalty = (mean * customerCount + fixedCosts) / Math.max(1, guide.lead.total);
    this.isLarge = customerCount > LARGE;
    // On a large plan some route is always over, so overloads are made too dear to happen by choice.
    const prohibitive = Math.max(1e9 * this.fairPenalty, 4 * fleet.steepest);
    this.penalty = this.isLarge ? prohibitive : 4 * this.fairPenalty;
    const isPlain = sole?.isPlain && sole.table && sole.lead.isExact && !cheapArcs;
    const counts = { least: fleet.types[0].least, most: Math.min(fleet.mostRoutes, mostRoutes?.[0] ?? Infinity) };
    this.walk = isPlain
      ? new PlainWalk(sole, counts, mean, search.random)
      : new GeneralWalk(setting, draft, this.moves, this.legs);
    this.complete(!sole && !search.plan ? prohibitive : this.penalty);
    if (draft.confirm()) fleet.offer(search, draft.toTours());
  }

  get plan(): WalkedPlan {
    return this.walk.plan;
  }

  /** Goes on from other tours, at the price of excess that it has come to. */
  load(tours: Tour[]): void {
    this.draft.load(tours);
    this.complete(this.penalty);
  }

  /**
   * Returns the best plan that it passes, if any keeps the rules, and offers it to the search.
   *
   * @param heat From 0 to 1.
   * @param focus The customers at which steps start, if not all.
   */
  anneal(heat: number, cooling: Cooling, focus?: number[]): CostedPlan | undefined {
    const { walk } = this;
    const { coldest } = walk.temperatures;
    const hottest = Math.max(coldest, heat * walk.temperatures.hottest);
    this.best = undefined;
    this.costToBeat = Infinity;
    let isStuck = false;
    let sinceOffer = 0;
    try {
      for (let steps = cooling.next(); steps > 0; steps = cooling.next()) {
        walk.prepare({ steps, penalty: this.penalty, isStuck });
        const temperature = this.legs.mean * hottest * (coldest / hottest) ** cooling.progress;
        const feasibleSteps = this.takeSteps(steps, temperature, focus);
        isStuck = feasibleSteps === 0;
        if (!this.isLarge) this.steerPenalty(feasibleSteps / steps);
        if (this.setting.search.plan && (sinceOffer += steps) <= STEPS_BETWEEN_OFFERS) continue;
        this.offerBest();
        sinceOffer = 0;
      }
    } finally {
      this.offerBest();
    }
    return this.best;
  }

  private complete(penalty: number): void {
    const { moves, walk } = this;
    moves.penalty = penalty;
    moves.complete();
    if (walk instanceof PlainWalk) walk.plan.load(this.draft.toTours());
  }

  private offerBest(): void {
    const { fleet, search } = this.setting;
    if (this.best && this.best.cost < search.cost) fleet.offer(search, this.best.tours);
  }

  /** Returns how many of them ended with no excess. */
  private takeSteps(steps: number, temperature: number, focus: number[] | undefined): number {
    const { walk, plan, isLarge } = this;
    const { search } = this.setting;
    const { random } = search;
    let feasibleSteps = 0;
    for (let step = 0; step < steps; step++) {
      walk.step(-temperature * Math.log(random.next()), focus?.[random.below(focus.length)]);
      if (walk.hasExcess) continue;
      feasibleSteps++;
      // Copying a large plan at every small gain would cost more than the search.
      const isKept = !isLarge || !search.plan || (step === steps - 1 && plan.cost < search.cost);
      if (!isKept || plan.cost >= this.costToBeat || !plan.confirm()) continue;
      this.best = { tours: plan.toTours(), cost: plan.cost };
      this.costToBeat = plan.cost - 1e-9 * this.legs.mean;
    }
    return feasibleSteps;
  }

  private steerPenalty(feasibleShare: number): void {
    const { fairPenalty } = this;
    const { fleet, search } = this.setting;
    // An overload that spares a missing road ends only at a price as huge, which small rises would never reach.
    const isFarOff = feasibleShare === 0 && Math.min(search.cost, fleet.steepest) > this.legs.huge;
    const rise = isFarOff ? 1.5 : this.draft.isTimed && feasibleShare === 0 ? 1.15 : 1.05;
    const steered = this.penalty * (feasibleShare < this.walk.feasibleShare ? rise : 0.95);
    this.penalty = Math.min(Math.max(steered, fairPenalty / 100), 1e12 * fairPenalty + 4 * fleet.steepest);
  }
}
