// Route enumeration (Baldacci, Christofides and Mingozzi 2008): once the gap is narrow, list every elementary route
// that a better plan could use, keeping for each set of customers only its cheapest order.
import { grown } from '../../tools/arrays.js';
import { scramble } from '../../tools/random.js';
import type { Search } from '../../search/search.js';
import type { RoutingInstance } from '../network/network.js';
import { NONE, type Labels } from './labels.js';
import type { Arcs, LabelRules } from './arcs.js';
import type { RouteList } from './route-pool.js';

/** The paths of one length, at most one for each set of customers and last node. */
class Layer {
  count = 0;
  reducedCost = new Float64Array(256);
  cost = new Float64Array(256);
  load = new Float64Array(256);
  node = new Int32Array(256);
  /** An index into the layer before. */
  parent = new Int32Array(256);
  parentNode = new Int32Array(256);
  setHash = new Int32Array(256);
  bits: Int32Array;
  private slots = new Int32Array(1024).fill(NONE);

  constructor(private readonly rules: LabelRules) {
    this.bits = new Int32Array(256 * rules.words);
  }

  /** Makes room to write one path just past the end. */
  reserve(): void {
    if (this.count < this.cost.length) return;
    const length = 2 * this.count;
    [this.reducedCost, this.cost, this.load] = [this.reducedCost, this.cost, this.load].map((array) =>
      grown(array, length),
    );
    [this.node, this.parent, this.parentNode, this.setHash] = [
      this.node,
      this.parent,
      this.parentNode,
      this.setHash,
    ].map((array) => grown(array, length));
    this.bits = grown(this.bits, length * this.rules.words);
    this.slots = new Int32Array(4 * length).fill(NONE);
    for (let path = 0; path < this.count; path++) this.slots[this.slotOf(path)] = path;
  }

  /**
   * Keeps the path past the end unless a twin is cheaper. Ties go by the node before, so every node of the tree
   * prefers the same order, and the best plan is not dropped in one branch for a twin that lies in another.
   */
  keepNext(): void {
    const next = this.count;
    const slot = this.slotOf(next);
    const twin = this.slots[slot];
    if (twin === NONE) return void (this.slots[slot] = this.count++);
    const lead = this.cost[twin] - this.cost[next];
    if (lead < 0 || (lead === 0 && this.parentNode[twin] < this.parentNode[next])) return;
    this.reducedCost[twin] = this.reducedCost[next];
    this.cost[twin] = this.cost[next];
    this.parent[twin] = this.parent[next];
    this.parentNode[twin] = this.parentNode[next];
    const { words } = this.rules;
    for (let word = 0; word < words; word++) this.bits[twin * words + word] = this.bits[next * words + word];
  }

  private slotOf(path: number): number {
    const { slots, bits } = this;
    const { words, memoryWords } = this.rules;
    for (let slot = scramble(this.setHash[path] + this.node[path]); ; slot++) {
      slot &= slots.length - 1;
      const other = slots[slot];
      if (other === NONE) return slot;
      if (this.setHash[other] !== this.setHash[path] || this.node[other] !== this.node[path]) continue;
      let word = 0;
      while (word < memoryWords && bits[other * words + word] === bits[path * words + word]) word++;
      if (word === memoryWords) return slot;
    }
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
export function enumerateRoutes(
  instance: RoutingInstance,
  search: Search,
  enumeration: Enumeration,
): RouteList | undefined {
  const { rules, arcs, backward, threshold, mostPaths, mostRoutes } = enumeration;
  const { depot, demands, capacity } = instance;
  const { words } = rules;
  const trail: { node: Int32Array; parent: Int32Array }[] = [];
  const starts = [0];
  let stops = new Int32Array(1024);

  let layer = new Layer(rules);
  layer.node[layer.count++] = depot;
  for (let paths = 0; layer.count > 0; paths += layer.count) {
    trail.push({ node: layer.node, parent: layer.parent });
    const longer = new Layer(rules);
    const finished = new Layer(rules);
    const { bits } = layer;
    for (let path = 0; path < layer.count; path++) {
      const from = layer.node[path];
      const at = path * words;
      const room = capacity - layer.load[path];
      if (layer.reducedCost[path] + arcs.home[from] < threshold) {
        follow(instance, layer, path, depot, finished);
        for (let word = 0; word < words; word++) finished.bits[finished.count * words + word] = bits[at + word];
        finished.keepNext();
      }
      for (let arc = arcs.first[from]; arc < arcs.first[from + 1]; arc++) {
        const to = arcs.head[arc];
        if (demands[to] > room || (bits[at + (to >> 5)] & (1 << to)) !== 0) continue;
        const reducedCost = layer.reducedCost[path] + arcs.cost[arc];
        if (backward.bestJoin(to, room, bits, at, threshold - reducedCost, true) === NONE) continue;
        follow(instance, layer, path, to, longer);
        longer.reducedCost[longer.count] = reducedCost + rules.visitPenalty(bits, at, to);
        longer.load[longer.count] = layer.load[path] + demands[to];
        longer.setHash[longer.count] ^= scramble(to + 1);
        rules.visit(bits, at, to, longer.bits, longer.count * words);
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
function follow(instance: RoutingInstance, layer: Layer, path: number, to: number, target: Layer): void {
  target.reserve();
  const { count } = target;
  target.node[count] = to;
  target.parent[count] = path;
  target.parentNode[count] = layer.node[path];
  target.cost[count] = layer.cost[path] + instance.cost(layer.node[path], to);
  target.setHash[count] = layer.setHash[path];
}
