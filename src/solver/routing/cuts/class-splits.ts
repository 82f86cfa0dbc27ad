// What to branch on where routes differ in class: how many belong to some classes, and whether a customer's does.
import type { Weighted } from '../../generation/master.js';
import { range, sumOver } from '../../tools/arrays.js';
import { doubtOf } from '../../tree/doubt.js';
import type { Fleet, Tour } from '../network/fleet.js';
import type { Flows } from './flows.js';
import type { InflowRow } from './inflow-row.js';
import { candidateSplits, LEAST_DOUBT, splitOf, type Cluster } from './splits.js';

export interface ClassSplit {
  split: [InflowRow, InflowRow];
  /** A guess at what the dearer child adds to the cost. */
  promise: number;
}

/** All routes; each type, depot, network and kind of skip; and the networks from each size up. */
export function classSets({ networks, variantCount }: Fleet): number[][] {
  const sets = networks.flatMap(({ type, depot, lead, variant }) =>
    [
      networks,
      networks.filter((other) => other.lead.limit >= lead.limit),
      networks.filter((other) => other.type === type),
      networks.filter((other) => other.depot === depot),
      [networks[variant]],
    ].map((set) => set.map((network) => network.variant)),
  );
  const skips = range(variantCount - networks.length).map((kind) => [networks.length + kind]);
  return [...new Map([...sets, ...skips].map((set) => [set.join(), set])).values()];
}

/** An LP solution by variant: its routes, and its share of each customer. */
export class Shares {
  private readonly counts: Float64Array;
  private readonly byCustomer: Float64Array[];
  /** What one of its columns costs before it moves. */
  private readonly stakes: Float64Array;

  constructor(
    private readonly fleet: Fleet,
    support: readonly Weighted[],
  ) {
    const { variantCount, networks, customerCount } = fleet;
    this.counts = new Float64Array(variantCount);
    this.byCustomer = range(customerCount).map(() => new Float64Array(variantCount));
    this.stakes = this.counts.map((_, variant) => networks.at(variant)?.fixedCost ?? Infinity);
    for (const { column, weight } of support) {
      this.addRoutes(column.variant, weight, column.cost);
      for (const u of column.customers) this.addVisits(column.variant, u, weight);
    }
  }

  /** @param cost It matters only for a skip. */
  addRoutes(variant: number, weight: number, cost: number): void {
    this.counts[variant] += weight;
    if (variant >= this.fleet.networks.length && weight < 1 - LEAST_DOUBT)
      this.stakes[variant] = Math.min(this.stakes[variant], cost);
  }

  addVisits(variant: number, u: number, weight: number): void {
    this.byCustomer[u][variant] += weight;
  }

  /** The chains, each in its one class, if the edges are whole and so is every customer's class. */
  settled(flows: Flows): Tour[] | undefined {
    const variants = this.byCustomer.map((shares) => shares.findIndex((share) => share > 1 - LEAST_DOUBT));
    if (variants.includes(-1)) return undefined;
    return flows.chains()?.map((chain) => {
      const variant = variants[chain[0]];
      return { variant, customers: this.fleet.networks.at(variant)?.directed(chain) ?? chain };
    });
  }

  /** The most promising first. */
  countSplits(sets: number[][]): ClassSplit[] {
    const everyone = range(this.fleet.customerCount);
    return sets
      .map((set) => ({ set, count: sumOver(set, this.counts) }))
      .filter(({ count }) => doubtOf(count) > 10 * LEAST_DOUBT)
      .map(({ set, count }) => ({
        split: this.splitOf(everyone, set, count),
        promise: Math.min(...set.map((variant) => this.stakes[variant])) * (Math.ceil(count) - count),
        doubt: doubtOf(count),
      }))
      .sort((a, b) => b.promise * b.doubt - a.promise * a.doubt || b.doubt - a.doubt);
  }

  /** For each of the most doubtful customers, its most doubtful set. */
  customerSplits(sets: number[][], count: number): ClassSplit['split'][] {
    const { sizes, typicalUse } = this.fleet.budgets[0];
    return this.byCustomer
      .map((shares, u) => {
        const set = sets.reduce((a, b) => (doubtOf(sumOver(b, shares)) > doubtOf(sumOver(a, shares)) ? b : a));
        const share = sumOver(set, shares);
        return { u, set, share, promise: doubtOf(share) * Math.sqrt(sizes[u] + typicalUse) };
      })
      .filter(({ share }) => doubtOf(share) > LEAST_DOUBT / 2)
      .sort((a, b) => b.promise - a.promise)
      .slice(0, count)
      .map(({ u, set, share }) => this.splitOf([u], set, share));
  }

  private splitOf(members: number[], set: number[], inflow: number): ClassSplit['split'] {
    const { size, variantCount } = this.fleet;
    const weights = set.length < variantCount ? range(variantCount).map((one) => Number(set.includes(one))) : undefined;
    return splitOf(members, inflow, size, weights);
  }
}

export interface SplitSources {
  fleet: Fleet;
  clusters: Cluster[];
  /** Of variants. */
  classSets: number[][];
}

/** About so many splits on edges and sets, and where there are classes as many again on those. */
export function splitsFor(sources: SplitSources, flows: Flows, shares: Shares, count: number): ClassSplit['split'][] {
  const { fleet, clusters, classSets } = sources;
  const byEdges = candidateSplits(fleet, flows, clusters, count);
  if (fleet.sole) return byEdges;
  const byCounts = shares.countSplits(classSets).map(({ split }) => split);
  return [...byCounts.slice(0, count / 2), ...shares.customerSplits(classSets, count / 2), ...byEdges];
}
