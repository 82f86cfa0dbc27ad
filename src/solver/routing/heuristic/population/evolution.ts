// A memetic search. Long runs of annealing found a population. A child takes some routes from another member, and is
// annealed briefly where it has changed. Now and then the best plan is put together from the routes of all.
import type { Cooling } from '../../../search/improver.js';
import { range } from '../../../tools/arrays.js';
import type { Tour } from '../../network/fleet.js';
import { Annealer, type CostedPlan } from '../annealer.js';
import type { WalkSetting } from '../general-walk.js';
import { oneRouteFewer, typesWithCost } from '../one-route-fewer.js';
import { Member, survivors } from './member.js';
import { bestPartition } from './partition.js';
import { RankedRoutes } from './ranked-routes.js';
import { exchangeRoutes } from './route-exchange.js';

/** The members are this many times the root of the steps a customer, within limits. */
const SIZE = { factor: 0.13, least: 4, most: 40 };
/** The share of the run that goes to the founders. */
const FOUNDING_SHARE = 0.35;
/** Every so many founders one has a route fewer, unless the second such plan is not within this factor of the best. */
const FRUGAL_EVERY = 3;
const FRUGAL_PROMISE = 1.03;
const CHILD_HEAT = 0.15;
/** A child gets so many steps for each customer with a new leg, and for some more. */
const STEPS_A_CHANGE = 12;
const SPARE_CHANGES = 10;
/** At first, members must lie this share of the founders' mean distance apart. */
const APART = 0.5;
const PARTITIONS = 6;
/** Their effort together, for each step of the run, and how many routes they choose from. */
const PARTITION_EFFORT_A_STEP = 250;
const ROUTES_A_CUSTOMER = 8;
/** Plans from before join only this far into the breeding, or all would soon be like them. */
const VETERANS_JOIN = 0.5;

export class Evolution {
  private readonly annealer: Annealer;
  /** It keeps to fewer routes than the best plan has, at a price of excess of its own. */
  private frugal: { annealer: Annealer; most: number[] } | undefined;
  private readonly routes: RankedRoutes;
  private readonly size: number;
  private members: Member[] = [];

  /** @param known The best plan so far. */
  constructor(
    private readonly setting: WalkSetting,
    private readonly known: Tour[],
    private readonly cooling: Cooling,
  ) {
    const { fleet } = setting;
    this.annealer = new Annealer(setting, known);
    this.routes = new RankedRoutes(fleet, ROUTES_A_CUSTOMER * fleet.customerCount);
    const size = Math.round(SIZE.factor * Math.sqrt(cooling.steps / fleet.customerCount));
    this.size = Math.max(SIZE.least, Math.min(SIZE.most, size));
  }

  /** Returns the best plan bred, if any. */
  run(veterans: CostedPlan[]): CostedPlan | undefined {
    const { cooling, size } = this;
    this.found();
    if (this.members.length < 2) this.admit(veterans);
    const { members: founders } = this;
    if (founders.length === 0) return undefined;
    const spread = founders.reduce((sum, one, at) => sum + one.distanceTo(founders.at(at - 1)!), 0) / founders.length;
    const start = cooling.progress;
    let partitions = 0;
    while (cooling.progress < 1) {
      const progress = (cooling.progress - start) / (1 - start);
      if (progress > VETERANS_JOIN) this.admit(veterans.splice(0));
      if (progress * PARTITIONS > partitions + 0.5) {
        partitions++;
        this.recombine();
      }
      this.admit(this.members.flatMap((_, index) => this.breed(index) ?? []));
      this.members = survivors(this.members, size, APART * spread * (1 - progress));
    }
    return this.members[0];
  }

  private found(): void {
    const { cooling, size, known, setting } = this;
    const { fleet, search } = setting;
    const costly = typesWithCost(fleet);
    const most = oneRouteFewer(fleet, known, fleet.sole?.isPlain ? [0] : costly, search.random);
    this.frugal = most && { annealer: new Annealer(setting, known, most), most };
    for (let founder = 0; founder < size && cooling.progress < FOUNDING_SHARE; founder++) {
      const annealer = this.frugal && founder % FRUGAL_EVERY === 0 ? this.frugal.annealer : this.annealer;
      // A plan made from nothing seldom does with as few vehicles.
      annealer.load(founder % 2 === 1 && costly.length > 0 ? known : []);
      const plan = annealer.anneal(1, cooling.part(FOUNDING_SHARE / size));
      if (plan) this.admit([plan]);
      const isPoor = !plan || plan.cost > FRUGAL_PROMISE * search.cost;
      if (isPoor && annealer !== this.annealer && founder === FRUGAL_EVERY) this.frugal = undefined;
    }
  }

  private admit(plans: CostedPlan[]): void {
    for (const plan of plans) {
      this.members.push(new Member(this.setting.fleet, plan));
      this.routes.add(plan);
    }
  }

  private breed(index: number): CostedPlan | undefined {
    const { members, frugal } = this;
    const { fleet, search } = this.setting;
    const { random } = search;
    const host = members[index];
    const isFrugal = frugal && fleet.countsOf(host.tours).every((count, type) => count <= frugal.most[type]);
    const annealer = isFrugal ? frugal.annealer : this.annealer;
    const donor = members[(index + 1 + random.below(members.length - 1)) % members.length];
    const changedIn = (other: Member): number[] =>
      range(fleet.customerCount).filter((u) => host.changesAt(u, other) > 0);
    const differing = changedIn(donor);
    const start = differing.length > 0 ? differing[random.below(differing.length)] : random.below(fleet.customerCount);
    annealer.load(exchangeRoutes(host, donor, start, random));
    const focus = [start, ...changedIn(new Member(fleet, { tours: annealer.plan.toTours(), cost: 0 }))];
    const steps = STEPS_A_CHANGE * (SPARE_CHANGES + focus.length);
    return annealer.anneal(CHILD_HEAT, this.cooling.partOf(steps), focus);
  }

  private recombine(): void {
    const { fleet, search } = this.setting;
    const costToBeat = Math.min(...this.members.map(({ cost }) => cost));
    const mostEffort = (PARTITION_EFFORT_A_STEP * this.cooling.steps) / PARTITIONS;
    const plan = bestPartition({ fleet, search, tours: this.routes.best(), costToBeat, mostEffort });
    if (plan) this.admit([plan]);
  }
}
