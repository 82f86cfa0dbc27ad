// The steps for any fleet and rules: string removals, with tail swaps under time and chains where roads are missing.
import type { Search } from '../../search/search.js';
import type { Fleet } from '../network/fleet.js';
import { ExchangeChains } from './exchange-chains.js';
import type { RouteStock } from './route-stock.js';
import type { StringRemovals } from './string-removals.js';
import { TailSwaps } from './tail-swaps.js';
import type { Batch, Walk } from './walk.js';
import type { WorkingPlan } from './working-plan.js';

/** Windows and classes make a move dearer. */
const TEMPERATURES = {
  plain: { hottest: 1, coldest: 0.02 },
  mixed: { hottest: 2, coldest: 0.02 },
  timed: { hottest: 2, coldest: 0.05 },
};
/** On a rough matrix: the share of the steps that are chains of exchanges, and of the heat that they feel. */
const CHAIN_SHARE = 0.75;
const CHAIN_HEAT = 0.5;
/** Their effort for each step of any kind. In short, full routes most chains overload one, and they get fewer turns. */
const CHAIN_EFFORT = 200;
/** While a plan has legs that stand for missing roads, one step in this many starts at one. */
const AIM_EVERY = 4;
/** Under time: the share of the steps that swap tails, and the most legs that a swap may cost before it is mended. */
const SWAP_SHARE = 0.5;
const SWAP_STAKE = 5;
/** Every so many steps, the routes of a plan within this much of the best are stocked. */
const STOCK_EVERY = 8;
const GOOD_PLAN = 1.04;

export interface WalkSetting {
  readonly fleet: Fleet;
  readonly search: Search;
  /** On a rough matrix. */
  readonly cheapArcs: number[][] | undefined;
  /** If given, it is filled with the routes of good plans. */
  readonly stock: RouteStock | undefined;
}

export class GeneralWalk implements Walk {
  readonly temperatures: Walk['temperatures'];
  readonly feasibleShare = 0.2;
  private readonly chains: ExchangeChains | undefined;
  private readonly swaps: TailSwaps | undefined;
  private besideHugeLegs: number[] = [];
  private taken = 0;
  private chainSteps = 0;
  private chainEffort = 0;

  /** @param legs The cost of the mean leg, and that above which one stands for a missing road. */
  constructor(
    private readonly setting: WalkSetting,
    readonly plan: WorkingPlan,
    private readonly moves: StringRemovals,
    private readonly legs: { mean: number; huge: number },
  ) {
    const { fleet, search, cheapArcs } = setting;
    this.chains = cheapArcs && new ExchangeChains(fleet, plan, search.random, cheapArcs);
    this.swaps = plan.isTimed ? new TailSwaps(fleet, plan, moves, search.random) : undefined;
    this.temperatures = TEMPERATURES[plan.isTimed ? 'timed' : fleet.networks.length > 1 ? 'mixed' : 'plain'];
  }

  get hasExcess(): boolean {
    return this.plan.brokenRoutes > 0;
  }

  prepare({ steps, penalty, isStuck }: Batch): void {
    this.moves.penalty = penalty;
    this.moves.ruin.scatters = isStuck && !this.setting.fleet.sole;
    this.besideHugeLegs = this.plan.besideLegsOver(this.legs.huge);
    this.taken = 0;
    this.chainSteps = CHAIN_SHARE * steps;
    this.chainEffort = CHAIN_EFFORT * steps;
  }

  step(allowance: number, aim: number | undefined): void {
    const { plan, moves, chains, swaps, besideHugeLegs } = this;
    const { search, stock } = this.setting;
    const step = this.taken++;
    if (besideHugeLegs.length > 0 && step % AIM_EVERY === 0)
      aim = besideHugeLegs[search.random.below(besideHugeLegs.length)];
    if (chains && step < this.chainSteps && this.chainEffort > 0)
      this.chainEffort -= chains.step(CHAIN_HEAT * allowance, moves.penalty, aim);
    else if (swaps && search.random.next() < SWAP_SHARE) swaps.step(allowance, SWAP_STAKE * this.legs.mean, aim);
    else moves.step(allowance, chains !== undefined, aim);
    if (stock && step % STOCK_EVERY === 0 && plan.cost < GOOD_PLAN * search.cost)
      for (const route of plan.routes)
        if (route.length > 0 && route.excess === 0) stock.add(route.network, route.stops, route.length);
  }
}
