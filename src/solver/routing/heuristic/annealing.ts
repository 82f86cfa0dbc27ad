import { ordinaryMean } from '../../huge-costs/ordinary-mean.js';
import type { Cooling, Heuristic } from '../../search/improver.js';
import type { Search } from '../../search/search.js';
import type { Network } from '../network/network.js';
import { offerRoutes } from '../network/offer-routes.js';
import { ExchangeChains } from './exchange-chains.js';
import { cheapArcsIfRough } from './rough-matrix.js';
import { savingsRoutes } from './savings.js';
import { StringRemovals } from './string-removals.js';
import { WorkingPlan } from './working-plan.js';

/** Temperatures, as shares of the mean leg between two customers. */
const HOTTEST = 1;
const COLDEST = 0.02;
/** A run with fewer steps a customer than this has no time to recover from full heat, and starts cooler. */
const STEPS_FOR_FULL_HEAT = 500;
/** The penalty on excess is steered so that about this share of steps end with none. */
const FEASIBLE_SHARE = 0.2;
/** On a rough matrix: the share of the steps that are chains of exchanges, and of the heat that they feel. */
const CHAIN_SHARE = 0.75;
const CHAIN_HEAT = 0.5;
/** Their effort for each step of any kind. In short, full routes most chains overload one, and they get fewer turns. */
const CHAIN_EFFORT = 200;
/** A cost stands for a missing road if it is this many times all the legs of a plan. */
const HUGE = 10;
/** While a plan has such legs, one step in this many starts at one. */
const AIM_EVERY = 4;
const LARGE = 500;
const STEPS_BETWEEN_OFFERS = 20_000;

/** Savings, then string removals under simulated annealing, with chains of exchanges where roads are missing. */
export class RouteAnnealing implements Heuristic {
  readonly shortRun: number;
  readonly workPerStep: number;
  private readonly cheapArcs: number[][] | undefined;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
  ) {
    this.shortRun = Math.min(100 * network.customerCount, 50_000);
    this.cheapArcs = cheapArcsIfRough(network);
    this.workPerStep = (this.cheapArcs ? 4000 : 2500) * (network.resources.leadDecides ? 1 : 2);
  }

  run(cooling: Cooling): void {
    const { network, search } = this;
    const plan = new WorkingPlan(network, search.plan?.kind === 'cvrp' ? search.plan.routes : savingsRoutes(network));
    const moves = new StringRemovals(network, plan, search.random);
    const chains = this.cheapArcs && new ExchangeChains(network, plan, search.random, this.cheapArcs);
    const leg = this.meanLeg(plan);
    const fairPenalty = (leg * network.customerCount) / Math.max(1, network.lead.total);
    const isLarge = network.customerCount > LARGE;
    // On a large plan some route is always over, so overloads are made too dear to happen by choice.
    const { dearest } = network.costs;
    moves.penalty = isLarge ? Math.max(1e9 * fairPenalty, 4 * dearest) : 4 * fairPenalty;
    moves.fitFleet();
    if (plan.confirm()) offerRoutes(network, search, plan.toRoutes());

    const huge = network.isMatrix ? HUGE * leg * network.size : Infinity;
    const heat = Math.min(1, Math.sqrt(cooling.steps / network.customerCount / STEPS_FOR_FULL_HEAT));
    const hottest = Math.max(COLDEST, heat * HOTTEST);
    let best: number[][] | undefined;
    let bestCost = search.cutoff;
    let lastOffer = 0;
    try {
      for (let steps = cooling.next(); steps > 0; steps = cooling.next()) {
        const temperature = leg * hottest * (COLDEST / hottest) ** cooling.progress;
        let feasibleSteps = 0;
        let chainEffort = CHAIN_EFFORT * steps;
        const aims = plan.besideLegsOver(huge);
        for (let step = 0; step < steps; step++) {
          const allowance = -temperature * Math.log(search.random.next());
          const aim = aims.length > 0 && step % AIM_EVERY === 0 ? aims[search.random.below(aims.length)] : undefined;
          if (chains && step < CHAIN_SHARE * steps && chainEffort > 0)
            chainEffort -= chains.step(CHAIN_HEAT * allowance, moves.penalty, aim);
          else moves.step(allowance, chains !== undefined, aim);
          if (plan.brokenRoutes > 0) continue;
          feasibleSteps++;
          // Copying a large plan at every small gain would cost more than the search.
          if (plan.cost < bestCost && (!isLarge || step === steps - 1 || !search.plan) && plan.confirm()) {
            best = plan.toRoutes();
            bestCost = plan.cost - 1e-9 * leg;
          }
        }
        // An overload that spares a missing road ends only at a price as huge, which small rises would never reach.
        const isStuck = feasibleSteps === 0 && Math.min(search.cost, dearest) > huge;
        const steered = moves.penalty * (isStuck ? 1.5 : feasibleSteps < FEASIBLE_SHARE * steps ? 1.05 : 0.95);
        if (!isLarge) moves.penalty = Math.min(Math.max(steered, fairPenalty / 100), 1e12 * fairPenalty + 4 * dearest);
        if (best && plan.step - lastOffer > STEPS_BETWEEN_OFFERS) {
          offerRoutes(network, search, best);
          best = undefined;
          lastOffer = plan.step;
        }
      }
    } finally {
      if (best) offerRoutes(network, search, best);
    }
  }

  private meanLeg(plan: WorkingPlan): number {
    const { network } = this;
    const legs = plan.toRoutes().flatMap((route) => route.slice(1).map((to, index) => network.cost(route[index], to)));
    return ordinaryMean(legs) || plan.cost / network.customerCount || 1;
  }
}
