// Detours made real. The paper prices a detour as a trip there and back, and gives nothing for a stop that is dropped.
// A real route can do better: it inserts the customer on its way, and takes the short cut past the dropped stop.
import type { Column } from '../../generation/column.js';
import type { Search } from '../../search/search.js';
import { Knapsack } from '../../tools/knapsack.js';
import type { Network } from '../network/network.js';
import { NOBODY } from '../network/stretch-table.js';
import type { Routes } from '../pricing/routes.js';
import { RouteDraft } from './route-draft.js';

const NONE = -1;
const MOST_MOVES = 8;
/** The customers tried on a route, beside its own. */
const SHORTLIST = 20;
/** An exchange is tried if its two moves, priced apart, miss by less than this many typical costs. */
const SLACK = 0.3;

export class RouteDetours {
  /** Under reduced costs, so that its cost is c̄_l but for rank-1 cuts, which only add to it. */
  private readonly draft: RouteDraft;
  /** By place: the change from dropping its stop. */
  private readonly dropping: Float64Array;
  private readonly candidates: Int32Array;
  private candidateCount = 0;
  private readonly ranks = new Float64Array(SHORTLIST);
  /** The routes that a search has passed at these duals. */
  private readonly passed = new Set<number>();
  private readonly knapsack: Knapsack;
  private readonly worthwhile: number;

  constructor(
    private readonly network: Network,
    private readonly routes: Routes,
    private readonly search: Search,
  ) {
    this.draft = new RouteDraft(network);
    this.dropping = new Float64Array(network.size + 2);
    this.candidates = new Int32Array(network.size);
    this.knapsack = new Knapsack(network.size);
    this.worthwhile = -1e-8 * routes.typicalCost;
  }

  prepare(costs: Float64Array): void {
    this.draft.costs = costs;
    this.passed.clear();
  }

  price(column: Column, found: Column[]): void {
    this.draft.start(column.customers);
    this.shortlist();
    // A route from another network may be too full.
    if (this.draft.used <= this.network.lead.limit && this.takeBestDetour()) this.finish(column, found);
    this.draft.start(column.customers);
    if (this.refill()) this.finish(column, found);
  }

  private finish(origin: Column, found: Column[]): void {
    const { draft, passed, worthwhile } = this;
    for (let moves = 1; ; moves++) {
      // Many starts lead to one route, which its cost and size identify well enough for a heuristic.
      const key = (draft.cost / (10 * worthwhile) + 131 * draft.used) | 0;
      if (passed.has(key)) return;
      passed.add(key);
      if (moves === MOST_MOVES || !(this.takeBestDetour() || draft.untangle(worthwhile))) break;
    }
    this.search.work += 4 * draft.length * draft.length;
    if (draft.length === 0 || draft.cost >= worthwhile) return;
    const { customers } = draft;
    // Untangling does not ask.
    if (!this.network.isPlain && !this.network.allows(customers)) return;
    const real = this.routes.column(customers);
    real.detours = real.customers.filter((u) => !origin.customers.includes(u));
    found.push(real);
  }

  /** Ranks customers by their detour, plus their size at what the route now earns for a unit of the lead. */
  private shortlist(): void {
    const { draft, candidates, ranks } = this;
    const { customerCount } = this.network;
    const { sizes, limit } = this.network.lead;
    let earned = 0;
    for (let place = 1; place <= draft.length; place++) earned += Math.max(0, draft.priceDrop(place));
    const rate = earned / Math.max(1, limit);
    let count = 0;
    draft.priceAllInsertions();
    for (let u = 0; u < customerCount; u++) {
      if (draft.has[u]) continue;
      const rank = draft.insertion[u] + rate * sizes[u];
      if (count === SHORTLIST && rank >= ranks[count - 1]) continue;
      let index = count < SHORTLIST ? count++ : count - 1;
      for (; index > 0 && ranks[index - 1] > rank; index--) {
        ranks[index] = ranks[index - 1];
        candidates[index] = candidates[index - 1];
      }
      ranks[index] = rank;
      candidates[index] = u;
    }
    for (let place = 1; place <= draft.length; place++) candidates[count++] = draft.stops[place];
    this.candidateCount = count;
    this.search.work += (draft.length + 4) * customerCount;
  }

  /** Prices every candidate's insertion and every drop, and returns the best drop. */
  private measure(): number {
    const { draft, candidates, dropping } = this;
    for (let index = 0; index < this.candidateCount; index++)
      if (!draft.has[candidates[index]]) draft.priceInsertion(candidates[index]);
    let bestDrop = Infinity;
    for (let place = 1; place <= draft.length; place++)
      bestDrop = Math.min(bestDrop, (dropping[place] = draft.priceDrop(place)));
    this.search.work += 2 * (draft.length + 2) * this.candidateCount;
    return bestDrop;
  }

  /** The best of: one detour, one dropped stop, or a detour in exchange for a stop. False if none pays. */
  private takeBestDetour(): boolean {
    const { draft, dropping } = this;
    const { costs, stops, length, insertion, insertionPlace } = draft;
    const { size } = this.network;
    const { sizes, limit } = this.network.lead;
    const mostGained = Math.min(0, this.measure() - SLACK * this.routes.typicalCost);
    const room = limit - draft.used;
    let best = this.worthwhile;
    let added = NONE;
    let dropped = NONE;
    for (let place = 1; place <= length && length > 1; place++) {
      if (dropping[place] >= best || !draft.allows(NOBODY, place, 1)) continue;
      best = dropping[place];
      dropped = place;
    }
    for (let index = 0; index < this.candidateCount; index++) {
      const u = this.candidates[index];
      if (draft.has[u] || insertion[u] + mostGained >= best) continue;
      if (sizes[u] <= room && insertion[u] < best && draft.allows(u, insertionPlace[u], 0)) {
        best = insertion[u];
        added = u;
        dropped = NONE;
      }
      this.search.work += 4 * length;
      for (let place = 1; place <= length; place++) {
        if (sizes[u] > room + sizes[stops[place]]) continue;
        const before = stops[place - 1] * size;
        const after = stops[place + 1];
        let detour = costs[before + u] + costs[u * size + after] - costs[before + after];
        if (insertion[u] < detour && insertionPlace[u] !== place && insertionPlace[u] !== place + 1)
          detour = insertion[u];
        if (detour + dropping[place] >= best || !draft.allows(u, place, 1)) continue;
        best = detour + dropping[place];
        added = u;
        dropped = place;
      }
    }
    if (dropped !== NONE) draft.drop(dropped);
    if (added !== NONE) draft.insertCheapest(added);
    return dropped !== NONE || added !== NONE;
  }

  /** Chooses all the detours and dropped stops at once, each priced as if it were the only one. */
  private refill(): boolean {
    const { draft, knapsack, dropping } = this;
    const { stops, insertion, has } = draft;
    const { sizes, limit } = this.network.lead;
    this.measure();
    knapsack.begin(limit);
    for (let place = 1; place <= draft.length; place++)
      if (dropping[place] > 0) knapsack.add(stops[place], sizes[stops[place]], dropping[place]);
    for (let index = 0; index < this.candidateCount; index++) {
      const u = this.candidates[index];
      if (!has[u] && insertion[u] < 0) knapsack.add(u, sizes[u], -insertion[u]);
    }
    knapsack.solve();
    this.search.work += knapsack.steps;
    knapsack.steps = 0;
    const chosen = knapsack.chosen.subarray(0, knapsack.chosenCount);
    if (chosen.every((u) => has[u]) && draft.used <= limit) return false;
    for (let place = draft.length; place >= 1; place--) if (!chosen.includes(stops[place])) draft.drop(place);
    for (const u of chosen) if (!has[u]) draft.insertCheapest(u);
    return true;
  }
}
