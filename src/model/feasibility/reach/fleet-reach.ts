// Which classes can get to which customers. Each is looked at when it is first asked for, as far as the work goes.
import { classesOf, classView } from '../../classes.js';
import type { RoutingProblem, VehicleClass } from '../../problem.js';
import type { Work } from '../bins.js';
import { oversizedOf, type Supply } from '../supply.js';
import { hasNoRoute } from './any-route.js';
import { gapsOf, hasGauges, type Gaps } from './gauges.js';
import { neverStarts, obstacleOf, seemsBarred } from './obstacles.js';
import { type Reach, reachOf } from './reach.js';

/** For all classes together. One class alone has no limit. */
const MOST_STEPS = 30_000_000;
/** What it takes to set a class up, for each customer. */
const STEPS_OF_CLASS = 400;
/** For trying out routes, over all customers. */
const MOST_TRIED = 150_000;

export class FleetReach {
  /** By type. */
  readonly classes: VehicleClass[][];
  /** Whether anything but the load and `only` can keep a class from a customer. */
  readonly hasGauges: boolean;
  private readonly oversized: Set<number>;
  private readonly gaps: Gaps;
  private readonly work: Work;
  private readonly tries: Work = { left: MOST_TRIED };
  private readonly nodesByType: number[][] = [];
  private readonly known = new Map<VehicleClass, Reach>();
  /** The nodes for which routes were tried out, and whether all failed. */
  private readonly tried = new Map<Reach, Map<number, boolean>>();

  constructor(readonly supply: Supply<RoutingProblem>) {
    const { problem } = supply;
    const classes = classesOf(problem);
    this.classes = problem.vehicleTypes.map(() => []);
    for (const one of classes) this.classes[one.type].push(one);
    this.gaps = gapsOf(problem);
    this.hasGauges = hasGauges(problem, this.gaps);
    this.oversized = new Set(oversizedOf(supply));
    this.work = { left: classes.length > 1 ? MOST_STEPS : Infinity };
  }

  /** A demand that is too large for all is a fault of its own, which must not show as this one too. */
  takes(type: number, customer: number): boolean {
    const { allows, fits } = this.supply;
    return allows(type, customer) && (fits(type, customer) || this.oversized.has(customer));
  }

  /** Of one of `classes`. Undefined where the work has run out. */
  of(vehicles: VehicleClass): Reach | undefined {
    const { known, work, supply } = this;
    if (!known.has(vehicles) && work.left > 0) {
      work.left -= STEPS_OF_CLASS * (supply.problem.customers.length + 20);
      const { type } = vehicles;
      const nodes = (this.nodesByType[type] ??= supply.free
        .filter((one) => this.takes(type, one))
        .map((one) => one + 1));
      known.set(vehicles, reachOf(classView(supply.problem, vehicles), { nodes, gaps: this.gaps }, work));
    }
    return known.get(vehicles);
  }

  private isBarred(reach: Reach, node: number): boolean {
    if (obstacleOf(reach, node)) return true;
    const verdicts = this.tried.get(reach) ?? new Map<number, boolean>();
    this.tried.set(reach, verdicts);
    if (!verdicts.has(node)) verdicts.set(node, this.tries.left > 0 && hasNoRoute(reach, node, this.tries));
    return verdicts.get(node)!;
  }

  /** False only where it is proved that none of the types can. Direct trips are tried first, which need no search. */
  canServe(types: number[], customer: number): boolean {
    const willing = types.filter((type) => this.takes(type, customer));
    if (!this.hasGauges) return willing.length > 0;
    const passes = (isBarred: (reach: Reach, node: number) => boolean): boolean =>
      willing.some((type) =>
        this.classes[type].some((one) => {
          const reach = this.of(one);
          return !reach || (!neverStarts(reach) && !isBarred(reach, customer + 1));
        }),
      );
    return passes(seemsBarred) || passes((reach, node) => this.isBarred(reach, node));
  }

  isInReach(customer: number): boolean {
    return this.canServe([...this.classes.keys()], customer);
  }
}
