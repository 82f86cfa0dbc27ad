// The steps for plain CVRP, which are several times quicker than the general ones: an exchange of legs that may cost a
// little, then string removals around it to make it pay.
import type { Group } from '../../../generation/column.js';
import type { Random } from '../../../tools/random.js';
import type { Network } from '../../network/network.js';
import { NOBODY } from '../../network/stretch-table.js';
import { drawGap, Ordering } from '../strings.js';
import type { Batch, Walk } from '../walk.js';
import { LegExchanges } from './leg-exchanges.js';
import { LinkedPlan } from './linked-plan.js';
import { NearPlaces } from './near-places.js';
import { nearTable, type NearTable } from './near-table.js';

const TEMPERATURES = { hottest: 1.3, coldest: 0.04 };
const FEASIBLE_SHARE = 0.12;
const MEAN_REMOVED = 9;
const LONGEST_STRING = 6;
const ONE_STRING_RATE = 0.1;
/** The share of the steps that begin with an exchange, and the most legs that it may cost before it is mended. */
const EXCHANGE_RATE = 0.7;
const EXCHANGE_STAKE = 1;
/** The share of the steps that try every place, and not only those beside a neighbour. */
const FULL_SCAN_RATE = 0.3;

export class PlainWalk implements Walk {
  readonly plan: LinkedPlan;
  readonly temperatures = TEMPERATURES;
  readonly feasibleShare = FEASIBLE_SHARE;
  private readonly near: NearTable;
  private readonly places: NearPlaces;
  private readonly exchanges: LegExchanges;
  private readonly ordering: Ordering;
  /** The first `count` are out. */
  private readonly removed: Int32Array;
  private count = 0;

  constructor(
    network: Network,
    private readonly counts: Group,
    private readonly meanLeg: number,
    private readonly random: Random,
  ) {
    const { lead, source, customerCount } = network;
    const plan = (this.plan = new LinkedPlan(network, counts.most));
    this.near = nearTable(network);
    this.places = new NearPlaces(plan, this.near, random);
    this.exchanges = new LegExchanges(plan, this.near, network.symmetric, random);
    this.ordering = new Ordering(lead.sizes, plan.table.subarray(source * plan.size), random);
    this.removed = new Int32Array(customerCount);
  }

  get hasExcess(): boolean {
    return this.plan.excess > 0;
  }

  prepare({ penalty }: Batch): void {
    this.plan.penalty = penalty;
  }

  step(allowance: number, aim: number | undefined): void {
    const { plan, random, removed, places } = this;
    const { least } = this.counts;
    const seed = aim ?? random.below(removed.length);
    const limit = plan.penalisedCost + allowance;
    const stake = EXCHANGE_STAKE * this.meanLeg * random.next();
    const isExchanged = random.next() < EXCHANGE_RATE && this.exchanges.make(seed, allowance + stake);
    if (isExchanged && plan.penalisedCost <= limit && plan.used >= least) return plan.accept();
    this.ruin(seed);
    const { count } = this;
    this.ordering.sort(removed, count);
    const scansAll = random.next() < FULL_SCAN_RATE;
    for (let index = 0; index < count; index++) {
      // Routes that the count still wants are started at random, and at the latest by the last customers.
      const mustOpen = plan.used < least && random.below(count - index) < least - plan.used;
      plan.insert(removed[index], mustOpen ? plan.routes[plan.used] : places.cheapest(removed[index], scansAll));
      if (plan.penalisedCost > limit) return plan.reject();
    }
    if (plan.used < least) plan.reject();
    else plan.accept();
  }

  private ruin(seed: number): void {
    const { plan, random, places } = this;
    const { neighbours, width } = this.near;
    const { ruined } = places;
    const longest = Math.min(LONGEST_STRING, this.removed.length / plan.used);
    const strings = random.next() < ONE_STRING_RATE ? 1 : 2 + random.below((4 * MEAN_REMOVED) / (1 + longest) - 2);
    let taken = (this.count = 0);
    for (let rank = -1; rank < width && taken < strings; rank++) {
      const u = rank < 0 ? seed : neighbours[seed * width + rank];
      const route = plan.routeOf[u];
      let isWhole = route !== NOBODY;
      for (let index = 0; index < taken; index++) if (ruined[index] === route) isWhole = false;
      if (!isWhole) continue;
      ruined[taken++] = route;
      this.takeString(route, u, 1 + random.below(Math.min(plan.lengths[route], longest)));
    }
    places.ruinedCount = taken;
  }

  private takeString(route: number, around: number, length: number): void {
    const { plan, random } = this;
    const { next, previous } = plan;
    let gap = drawGap(length, plan.lengths[route] - length, random);
    let span = 1;
    for (let last = around, ahead = random.below(length + gap); span <= ahead && next[last] !== route; span++)
      last = next[last];
    let u = around;
    for (; span < length + gap && previous[u] !== route; span++) u = previous[u];
    const gapStart = gap > 0 ? 1 + random.below(length - 1) : length;
    for (let taken = 0; taken < length; taken++, u = next[u]) {
      if (taken === gapStart) for (; gap > 0; gap--) u = next[u];
      plan.remove((this.removed[this.count++] = u));
    }
  }
}
