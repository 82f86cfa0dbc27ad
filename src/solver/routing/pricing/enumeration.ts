// Route enumeration (Baldacci, Christofides and Mingozzi 2008): once the gap is narrow, list every elementary route
// that a better plan could use, keeping for each set of customers only its cheapest order. On the way, a dearer order
// that has more left of some resource, as by ending sooner, is kept too.
import type { Search } from '../../search/search.js';
import { grown } from '../../tools/arrays.js';
import { scramble } from '../../tools/random.js';
import type { Network } from '../network/network.js';
import { StretchTable } from '../network/stretch-table.js';
import type { Arcs } from './arcs.js';
import type { LabelRules } from './label-rules.js';
import { NONE, type Labels, type Paths } from './labels.js';
import type { RouteList } from '../network/route-list.js';

/** By length, the paths that are done with. */
type Trail = { node: Int32Array; parent: Int32Array }[];

/** The paths of one length. Twins have the same customers and last node. */
class Layer implements Paths {
  count = 0;
  reducedCost = new Float64Array(256);
  cost = new Float64Array(256);
  /** Of the axis. */
  used = new Float64Array(256);
  node = new Int32Array(256);
  /** An index into the layer before. */
  parent = new Int32Array(256);
  setHash = new Int32Array(256);
  bits: Int32Array;
  private slots = new Int32Array(1024).fill(NONE);

  constructor(
    private readonly rules: LabelRules,
    private readonly trail: Trail,
    /** Costs this close are equal but for rounding. */
    private readonly tie: number,
    readonly stretches: StretchTable | undefined,
  ) {
    this.bits = new Int32Array(256 * rules.words);
  }

  /** Makes room to write one path just past the end. */
  reserve(): void {
    if (this.count < this.cost.length) return;
    const length = 2 * this.count;
    [this.reducedCost, this.cost, this.used] = [this.reducedCost, this.cost, this.used].map((array) =>
      grown(array, length),
    );
    [this.node, this.parent, this.setHash] = [this.node, this.parent, this.setHash].map((array) =>
      grown(array, length),
    );
    this.bits = grown(this.bits, length * this.rules.words);
    this.slots = new Int32Array(4 * length).fill(NONE);
    for (let path = 0; path < this.count; path++) {
      let slot = this.firstSlot(path);
      while (this.slots[slot] !== NONE) slot = (slot + 1) & (this.slots.length - 1);
      this.slots[slot] = path;
    }
  }

  /** Keeps the path past the end unless a twin beats it, and in the place of one that it beats. */
  keepNext(): void {
    const { slots, count: next } = this;
    for (let slot = this.firstSlot(next); ; slot = (slot + 1) & (slots.length - 1)) {
      const other = slots[slot];
      if (other === NONE) return void (slots[slot] = this.count++);
      if (!this.areTwins(other, next)) continue;
      if (this.beats(other, next)) return;
      if (this.beats(next, other)) return this.replace(other, next);
    }
  }

  private beats(path: number, twin: number): boolean {
    const saving = this.cost[twin] - this.cost[path];
    if (saving < -this.tie || this.used[path] > this.used[twin]) return false;
    if (saving <= this.tie && !this.winsTie(path, twin)) return false;
    return this.stretches === undefined || this.stretches.dominates(path, twin);
  }

  /**
   * Ties go by the nodes before, so every node of the tree prefers the same order, and the best plan is not dropped in
   * one branch for a twin that lies in another.
   */
  private winsTie(path: number, twin: number): boolean {
    let [own, other] = [this.parent[path], this.parent[twin]];
    for (let length = this.trail.length - 1; own !== other; length--) {
      const { node, parent } = this.trail[length];
      if (node[own] !== node[other]) return node[own] < node[other];
      [own, other] = [parent[own], parent[other]];
    }
    return false;
  }

  private replace(twin: number, path: number): void {
    this.reducedCost[twin] = this.reducedCost[path];
    this.cost[twin] = this.cost[path];
    this.parent[twin] = this.parent[path];
    this.used[twin] = this.used[path];
    const { words } = this.rules;
    for (let word = 0; word < words; word++) this.bits[twin * words + word] = this.bits[path * words + word];
    this.stretches?.copy(path, twin);
  }

  private firstSlot(path: number): number {
    return scramble(this.setHash[path] + this.node[path]) & (this.slots.length - 1);
  }

  private areTwins(path: number, other: number): boolean {
    if (this.setHash[other] !== this.setHash[path] || this.node[other] !== this.node[path]) return false;
    const { words, memoryWords } = this.rules;
    let word = 0;
    while (word < memoryWords && this.bits[other * words + word] === this.bits[path * words + word]) word++;
    return word === memoryWords;
  }
}

export interface Enumeration {
  /** Rules with full memory, and the same cuts as those of `backward`. */
  rules: LabelRules;
  arcs: Arcs;
  backward: Labels;
  threshold: number;
  mostPaths: number;
  mostRoutes: number;
}

/** Undefined if there are too many. */
export function enumerateRoutes(network: Network, search: Search, enumeration: Enumeration): RouteList | undefined {
  const { rules, arcs, backward, threshold, mostPaths, mostRoutes } = enumeration;
  const { source, sink, axis, resources, survey } = network;
  const { sizes, limit } = axis;
  const { legs } = arcs;
  const { words } = rules;
  const trail: Trail = [];
  const tie = survey.steps > 1 ? 1e-3 / survey.steps : 0;
  const sides = resources.layoutOf((resource) => resource.axis !== axis);
  const newLayer = (): Layer => new Layer(rules, trail, tie, sides && new StretchTable(sides, 'source'));
  const starts = [0];
  let stops = new Int32Array(1024);

  let layer = newLayer();
  layer.node[layer.count++] = source;
  for (let paths = 0; layer.count > 0; paths += layer.count) {
    trail.push({ node: layer.node, parent: layer.parent });
    const longer = newLayer();
    const finished = new Layer(rules, trail, tie, undefined);
    const { bits, stretches } = layer;
    for (let path = 0; path < layer.count; path++) {
      const from = layer.node[path];
      const at = path * words;
      const used = layer.used[path];
      const mayEnd = layer.reducedCost[path] + arcs.home[from] < threshold && used <= arcs.homeRoom[from];
      if (mayEnd && (!stretches || stretches.allowsVisit(path, sink))) {
        follow(network, layer, path, sink, finished);
        for (let word = 0; word < words; word++) finished.bits[finished.count * words + word] = bits[at + word];
        finished.keepNext();
      }
      for (let arc = arcs.first[from]; arc < arcs.first[from + 1]; arc++) {
        const to = arcs.head[arc];
        const start = legs === undefined ? used : Math.max(used + legs.use[arc], legs.opens[arc]);
        if (start > (legs === undefined ? limit - sizes[to] : legs.closes[arc])) continue;
        if ((bits[at + (to >> 5)] & (1 << to)) !== 0) continue;
        const reducedCost = layer.reducedCost[path] + arcs.cost[arc];
        if (backward.bestJoin(to, limit - start, layer, path, threshold - reducedCost, true) === NONE) continue;
        if (stretches && !stretches.allowsVisit(path, to)) continue;
        follow(network, layer, path, to, longer);
        longer.reducedCost[longer.count] = reducedCost + rules.visitPenalty(bits, at, from, to);
        longer.used[longer.count] = start + sizes[to];
        longer.setHash[longer.count] ^= scramble(to + 1);
        rules.visit(bits, at, from, to, longer.bits, longer.count * words);
        if (stretches) longer.stretches!.extend(longer.count, stretches, path, to);
        longer.keepNext();
      }
      if ((path & 255) !== 0) continue;
      search.work += backward.steps + 50_000;
      backward.steps = 0;
      search.checkpoint();
      // A layer that is still growing has several more of its size to come.
      if (
        paths + longer.count * (longer.count > layer.count ? 4 : 1) > mostPaths ||
        starts.length + finished.count > mostRoutes
      )
        return undefined;
    }

    const length = trail.length - 1;
    const needed = starts[starts.length - 1] + finished.count * length;
    if (needed > stops.length) stops = grown(stops, 2 * needed);
    for (let route = 0; route < finished.count; route++) {
      const start = starts[starts.length - 1];
      for (let position = length, path = finished.parent[route]; position > 0; path = trail[position--].parent[path]) {
        stops[start + position - 1] = trail[position].node[path];
      }
      starts.push(start + length);
    }
    layer = longer;
  }
  return { starts: Int32Array.from(starts), stops: stops.slice(0, starts[starts.length - 1]) };
}

/** Starts to write, past the end of `target`, the path that goes on to a node. */
function follow(network: Network, layer: Layer, path: number, to: number, target: Layer): void {
  target.reserve();
  const { count } = target;
  target.node[count] = to;
  target.parent[count] = path;
  target.cost[count] = layer.cost[path] + network.cost(layer.node[path], to);
  target.setHash[count] = layer.setHash[path];
}
