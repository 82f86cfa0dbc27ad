// Labelling in the kernel, for a network whose only rule is one budget.
import { JOBS } from '../../../kernel/calls.js';
import { threadKernel, type Kernel } from '../../../kernel/kernel.js';
import type { Search } from '../../../search/search.js';
import { smallest } from '../../../tools/arrays.js';
import type { Addresses } from '../../network/addresses.js';
import type { Network } from '../../network/network.js';
import type { ArcSet } from '../arcs.js';
import type { FoundRoute } from '../best-joins.js';
import { reducedArcCosts } from '../reduced-arc-costs.js';
import type { RouteList } from '../../network/route-list.js';
import { unlessTooHard, type ListLimits, type Narrowed, type Query, type RouteSource } from '../route-source.js';
import type { Routes } from '../routes.js';
import { ArcLists } from './arc-lists.js';
import { StateTables } from './state-tables.js';
import { SweepPair, type Setting } from './sweep-pair.js';
import { Workspace } from '../../../kernel/workspace.js';

const MOST_BUCKETS = 128;
/** The best routes kept for each customer at which their halves meet. */
const JOINS_A_CUSTOMER = 4;
/** Sums of loads stay exact. */
const LARGEST_LIMIT = 2 ** 50;

/** Undefined if the kernel cannot label this network. */
export const kernelFor = ({ resources, axis }: Network): Kernel | undefined =>
  resources.all.length === 1 && !axis.hasLegs && axis.limit <= LARGEST_LIMIT ? threadKernel() : undefined;

/** Keeping turns at addresses takes a sweep in each direction, so it pays only where this share of customers has one to keep. */
const LEAST_SHARING = 0.15;

/** The network's addresses, if the kernel should keep their turns. */
export const sharedAddresses = ({ addresses, customerCount }: Network): Addresses | undefined =>
  addresses.all.length <= (1 - LEAST_SHARING) * customerCount ? addresses : undefined;

export class LoadFinder implements RouteSource {
  readonly largestDenominator = 5;
  private readonly network: Network;
  private readonly bucketWidth: number;

  constructor(
    private readonly routes: Routes,
    private readonly search: Search,
    private readonly kernel: Kernel,
  ) {
    this.network = routes.network;
    this.bucketWidth = Math.ceil((this.network.axis.limit + 1) / MOST_BUCKETS);
  }

  bestRoutes(query: Query, count: number): FoundRoute[] {
    return Workspace.use(this.kernel, (space) => {
      const { size, customerCount } = this.network;
      const pair = new SweepPair(this.settingFor(space, query), this.arcsFor(space, query), query.beam ?? 0);
      pair.meet();
      const each = Math.max(JOINS_A_CUSTOMER, Math.ceil(count / customerCount));
      const costs = space.array(Float64Array, 2 * each * customerCount);
      const halves = new Int32Array(costs.buffer, costs.byteOffset, 2 * costs.length);
      const joins = space.array(Int32Array, 2).byteOffset;
      space.calls.newJoins(joins, each, costs.byteOffset);
      pair.run(JOBS.join, joins);

      const stops = space.array(Int32Array, Math.max(size, pair.labels));
      const trace = (label: number): number[] => [...stops.subarray(0, space.calls.trace(label, stops.byteOffset))];
      const best = smallest(count, each * customerCount, (join) => (halves[4 * join + 2] ? costs[2 * join] : Infinity));
      return best.map((join) => ({
        reducedCost: costs[2 * join],
        customers: trace(halves[4 * join + 2])
          .reverse()
          .concat(trace(halves[4 * join + 3])),
      }));
    });
  }

  narrow(query: Query, limitsAfter: (paths: number) => ListLimits | undefined): Narrowed {
    return Workspace.use(this.kernel, (space) => {
      const full = new SweepPair(this.settingFor(space, query), this.arcsFor(space, query), 0);
      full.complete();
      const arcs = this.usefulArcs(full);
      const limits = limitsAfter(full.labels / 2);
      return { arcs, list: limits && unlessTooHard(() => this.list(full, { ...query, arcs }, limits)) };
    });
  }

  private usefulArcs(full: SweepPair): ArcSet {
    const { size, symmetric } = this.network;
    const useful = full.setting.space.array(Uint8Array, size * size);
    full.run(JOBS.mark, useful.byteOffset);
    const arcs = Uint8Array.from(useful);
    for (let u = 0; u < size && symmetric; u++)
      for (let v = 0; v < u; v++) arcs[u * size + v] = arcs[v * size + u] |= arcs[u * size + v];
    return arcs;
  }

  private list(guide: SweepPair, query: Query, { mostPaths, mostRoutes }: ListLimits): RouteList | undefined {
    const { space, lastBucket } = guide.setting;
    const { calls } = space;
    const setting = this.settingFor(space, { ...query, effort: Infinity }, true);
    const paths = new SweepPair(setting, this.arcsFor(space, query), 0, guide);
    paths.mostLabels = Math.min(paths.mostLabels, mostPaths);
    paths.meet();
    const listing = space.own(calls.newListing(), calls.releaseListing);
    let count = 0;
    for (let node = 0; node < this.network.customerCount; node++) {
      for (let bucket = 0; bucket <= lastBucket; bucket++) {
        count = calls.listHeads(listing, paths.forward, bucket, node);
        paths.account(paths.forward);
        if (count > mostRoutes) return undefined;
      }
    }
    const starts = space.array(Int32Array, count + 1);
    const stops = space.array(Int32Array, calls.writeListing(listing, paths.forward, starts.byteOffset, 0));
    calls.writeListing(listing, paths.forward, starts.byteOffset, stops.byteOffset);
    return { starts: new Int32Array(starts), stops: new Int32Array(stops) };
  }

  private settingFor(
    space: Workspace,
    { duals, memory, threshold, effort = Infinity }: Query,
    isForList = false,
  ): Setting {
    const { network, search, bucketWidth } = this;
    const { calls } = space;
    const { sizes, limit } = network.axis;
    const lastBucket = Math.floor(limit / bucketWidth);
    const loads = space.array(Float64Array, network.size);
    loads.set(sizes);
    const tables = new StateTables(space, network, memory, duals);
    const { addresses } = memory;
    const closings =
      addresses && !isForList
        ? [1, -1].map((way) => (u: number) => addresses.of[u].filter((v) => way * v <= way * u))
        : [(u: number) => [u]];
    const rules = closings.map((closedBy) => {
      const at = space.array(Uint8Array, 128).byteOffset;
      calls.newRules(at, network.size, loads.byteOffset, limit, bucketWidth, lastBucket);
      tables.writeTo(at, this.routes.typicalCost, closedBy);
      return at;
    });
    search.work += 10 * network.size ** 2;
    return {
      space,
      search,
      rules,
      stateBytes: tables.bytes,
      lastBucket,
      hasSmallCustomers: sizes.some((size) => size < bucketWidth),
      threshold,
      workLimit: search.work + effort,
    };
  }

  private arcsFor(space: Workspace, query: Query): ArcLists[] {
    const { network } = this;
    const costs = reducedArcCosts(network, query.duals);
    const directions = network.symmetric && !query.memory.addresses ? [false] : [false, true];
    return directions.map((backward) => new ArcLists(space, network, costs, query, backward));
  }
}
