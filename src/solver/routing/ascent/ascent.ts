// The bounds that need no LP: forests, walks and labels, each raised by an ascent on its prices.
import type { Duals } from '../../generation/duals.js';
import type { Centre } from '../../generation/wentges.js';
import type { Search } from '../../search/search.js';
import { LARGEST_FOR_TREE, SMALL } from '../../stages/plan-of-attack.js';
import type { Fleet } from '../network/fleet.js';
import { kernelFor } from '../pricing/load/load-finder.js';
import { ForestBound } from './forest-bound.js';
import { LabelBound } from './label-bound.js';
import { raiseRadialBound } from './radial-bound.js';
import { WalkBound } from './walk-bound.js';

/** With more customers than this on a route, forests can bound better than walks. */
export const LONG_ROUTE = 40;
const EVALUATIONS = 150;
const FEWEST_EVALUATIONS = 12;
/** Up to this many customers, the root takes a few seconds. */
const QUICK_ROOT = 220;
const LABEL_EVALUATIONS = 40;
/** Where no master follows. */
const LABEL_ROUNDS = 2;
/** As a multiple of the last one's work. */
const PAUSE_BETWEEN_PROOFS = 5;
/** Of the plan's cost. */
const GOOD_BOUND = 0.92;
const POOR_BOUND = 0.8;

export class Ascent {
  private known: { walks: WalkBound | undefined } | undefined;
  private workAtLastWalks = 0;
  /** Where time or range is the tightest rule, which walks would relax. */
  private labels: LabelBound | undefined;
  /** The work at which they may next be used for a bound. */
  private nextProof = Infinity;

  constructor(
    private readonly fleet: Fleet,
    private readonly search: Search,
  ) {}

  /** The duals of its best bound. */
  get centre(): Centre | undefined {
    return this.labels?.best ?? this.known?.walks?.best;
  }

  /** False if it ran out of its share of the time. */
  run(): boolean {
    const { fleet, search } = this;
    const { customerCount } = fleet;
    let reported: Centre | undefined;
    const between = (): void => {
      search.checkpoint();
      search.report();
      // These are the only prices that a large problem will get.
      if (customerCount > SMALL && this.centre && this.centre !== reported) {
        reported = this.centre;
        search.reportPrices(reported.duals.customers);
      }
    };
    const ascend = (): void => {
      if (customerCount > SMALL) this.boundQuickly(between);
      if (this.goesByLabels && this.ascendByLabels(between)) return;
      if (this.walks) search.enter('ascent');
      this.walks?.improve(this.walkEvaluations, between);
    };
    return search.leaving(this.shareToLeave(), () => search.timed('pricing', ascend));
  }

  /** Where the kernel prices, column generation soon passes any ascent, and needs only a rough start. */
  private get walkEvaluations(): number {
    const { customerCount, networks } = this.fleet;
    if (customerCount > LARGEST_FOR_TREE && !this.search.owesRoot) return 10 * EVALUATIONS;
    if (!networks.every(kernelFor)) return EVALUATIONS;
    return Math.min(EVALUATIONS, Math.ceil(FEWEST_EVALUATIONS * Math.max(1, customerCount / QUICK_ROOT) ** 4));
  }

  private boundQuickly(between: () => void): void {
    const { fleet, search } = this;
    search.enter('ascent');
    if (!fleet.sole) return raiseRadialBound(fleet, search, between);
    const isBest = !this.goesByLabels && (!this.walks || fleet.customerCount > LONG_ROUTE * fleet.neededRoutes);
    new ForestBound(fleet.sole, fleet, search, between).improve(isBest ? EVALUATIONS : 1);
  }

  private get goesByLabels(): boolean {
    return this.fleet.networks.every(({ axis, table }) => axis.hasLegs && table !== undefined);
  }

  /** False if walks may yet do better. */
  private ascendByLabels(between: () => void): boolean {
    const { fleet, search } = this;
    search.enter('ascent');
    const labels = (this.labels = new LabelBound(fleet, search));
    const rounds = fleet.customerCount > LARGEST_FOR_TREE ? LABEL_ROUNDS : 1;
    for (let round = 0; round < rounds; round++) {
      labels.improve(LABEL_EVALUATIONS, between);
      if (fleet.customerCount <= SMALL) return true;
      if (!this.proveByLabels(labels)) return false;
      between();
      // Where the load binds as much as the time, another round would gain less than walks.
      if (search.bound < POOR_BOUND * search.cost) break;
    }
    return search.bound > GOOD_BOUND * search.cost;
  }

  /** A heuristic pricer gives no bound, so now and then its duals are turned into one. */
  betweenPricing(duals: Duals): void {
    const { search, labels } = this;
    if (search.options.pricing !== 'fast') return;
    if (this.goesByLabels) {
      if (labels && search.work >= this.nextProof) search.timed('pricing', () => this.proveByLabels(labels, duals));
      return;
    }
    const { walks } = this;
    if (!walks || search.work - this.workAtLastWalks <= 30 * walks.workPerEvaluation) return;
    search.timed('pricing', () => walks.boundFrom(duals));
    this.workAtLastWalks = search.work;
  }

  private proveByLabels(labels: LabelBound, duals?: Duals): boolean {
    const { search } = this;
    const before = search.work;
    const isProved = labels.prove(duals);
    // One that was too hard is tried again too: the master's duals settle, and labels then grow fewer.
    this.nextProof = search.work + PAUSE_BETWEEN_PROOFS * (search.work - before);
    return isProved;
  }

  private get walks(): WalkBound | undefined {
    const { fleet, search } = this;
    return (this.known ??= { walks: WalkBound.create(fleet, search) }).walks;
  }

  /** Of the time: for a root that was asked for, or for the plan, which has no other thread if this one is alone. */
  private shareToLeave(): number {
    const { owesRoot, options } = this.search;
    if (owesRoot) return 0.7;
    return options.goal === 'bound' ? 0 : options.threads > 1 ? 0.1 : 0.6;
  }
}
