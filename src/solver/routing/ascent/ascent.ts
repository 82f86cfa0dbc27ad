// The bounds that need no LP: forests and walks, each raised by an ascent on its prices.
import type { Duals } from '../../generation/duals.js';
import type { Centre } from '../../generation/wentges.js';
import type { Search } from '../../search/search.js';
import { LARGEST_FOR_TREE, SMALL } from '../../stages/plan-of-attack.js';
import type { Network } from '../network/network.js';
import { ForestBound } from './forest-bound.js';
import { WalkBound } from './walk-bound.js';

/** With more customers than this on a route, forests can bound better than walks. */
export const LONG_ROUTE = 40;
const EVALUATIONS = 150;

export class Ascent {
  private known: { walks: WalkBound | undefined } | undefined;
  private workAtLastWalks = 0;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
  ) {}

  /** The duals of its best bound. */
  get centre(): Centre | undefined {
    return this.known?.walks?.best;
  }

  /** False if it ran out of its share of the time. */
  run(): boolean {
    const { network, search, walks } = this;
    const { customerCount, neededRoutes } = network;
    let reported: Centre | undefined;
    const between = (): void => {
      search.checkpoint();
      search.report();
      // These are the only prices that a large problem will get.
      if (customerCount > SMALL && walks?.best && walks.best !== reported) {
        reported = walks.best;
        search.reportPrices(reported.duals.customers);
      }
    };
    return search.leaving(this.shareToLeave(), () => {
      if (customerCount > SMALL) {
        search.enter('ascent');
        const evaluations = !walks || customerCount > LONG_ROUTE * neededRoutes ? EVALUATIONS : 1;
        search.timed('pricing', () => new ForestBound(network, search, between).improve(evaluations));
      }
      if (walks) search.enter('ascent');
      const isLastBound = customerCount > LARGEST_FOR_TREE && !search.owesRoot;
      search.timed('pricing', () => walks?.improve(isLastBound ? 10 * EVALUATIONS : EVALUATIONS, between));
    });
  }

  /** A heuristic pricer gives no bound, so now and then its duals are turned into one. */
  betweenPricing(duals: Duals): void {
    const { search } = this;
    const walks = search.options.pricing === 'fast' ? this.walks : undefined;
    if (!walks || search.work - this.workAtLastWalks <= 30 * walks.workPerEvaluation) return;
    search.timed('pricing', () => walks.boundFrom(duals));
    this.workAtLastWalks = search.work;
  }

  private get walks(): WalkBound | undefined {
    const { network, search } = this;
    const leastRoutes = search.options.goal === 'bound' ? network.leastRoutes : network.neededRoutes;
    return (this.known ??= { walks: WalkBound.create(network, search, leastRoutes) }).walks;
  }

  /** Of the time: for a root that was asked for, or for the plan, which has no other thread if this one is alone. */
  private shareToLeave(): number {
    const { owesRoot, options } = this.search;
    if (owesRoot) return 0.7;
    return options.goal === 'bound' ? 0 : options.threads > 1 ? 0.1 : 0.6;
  }
}
