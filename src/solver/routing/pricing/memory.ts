import type { Addresses } from '../network/addresses.js';
import type { Network } from '../network/network.js';

/** For each neighbour that is asked for, at most so many customers at other addresses are remembered. */
const CUSTOMERS_A_NEIGHBOUR = 4;
const BITS_AN_ADDRESS = 4;

/** The customers at u's own address, and at the nearest others. */
function nearAddresses({ addresses, nearness }: Network, u: number, count: number): number[] {
  const distanceOf = ([v]: number[]): number => nearness(u, v) + nearness(v, u);
  const others = addresses.all.filter((address) => address !== addresses.of[u]);
  const nearest = others.sort((a, b) => distanceOf(a) - distanceOf(b)).slice(0, count);
  let room = CUSTOMERS_A_NEIGHBOUR * count;
  return [addresses.of[u], ...nearest.filter((address, rank) => (room -= address.length) >= 0 || rank === 0)].flat();
}

/**
 * ng-route memories (Baldacci, Mingozzi and Roberti 2011): a route may return to u only after passing a customer
 * that does not remember u. Any memories relax elementary routes, and full ones give exactly those.
 */
export class Memory {
  /** Words in one set of customers. */
  readonly words: number;
  readonly bits: Int32Array;
  /** By customer, unless it remembers all. */
  private readonly members: number[][];
  private readonly neighbours: number[][];
  private readonly nearest: (number[] | undefined)[] = [];

  /**
   * @param neighbours How many of its nearest each customer remembers, or all.
   * @param addresses If given, routes keep their turns: a visit also closes the earlier customers at its address. Whole
   *   addresses can then be remembered, for about as few labels as single customers.
   */
  constructor(
    network: Network,
    neighbours: number | 'all',
    readonly addresses?: Addresses,
  ) {
    const { customerCount, size } = network;
    this.words = (customerCount + 31) >> 5;
    this.bits = new Int32Array(customerCount * this.words).fill(neighbours === 'all' ? -1 : 0);
    this.members = Array.from({ length: customerCount }, () => []);
    this.neighbours = network.neighbours;
    if (neighbours === 'all') return;
    const { possibleArcs: arcs } = network;
    // No resource would end a cycle among customers who use none.
    const weightless = new Set(network.axis.weightless.filter((u) => network.lead.sizes[u] === 0));
    for (let u = 0; u < customerCount; u++) {
      const near = network.neighbours[u].filter((v) => !arcs || (arcs[u * size + v] && arcs[v * size + u]));
      for (const v of [
        u,
        ...(addresses ? nearAddresses(network, u, neighbours) : near.slice(0, neighbours)),
        ...(weightless.has(u) ? weightless : []),
      ])
        this.add(u, v);
    }
  }

  remembers(at: number, u: number): boolean {
    return (this.bits[at * this.words + (u >> 5)] & (1 << u)) !== 0;
  }

  /** Up to `count` other customers: those that it remembers, and then its nearest. */
  nearestTo(at: number, count: number): number[] {
    const { members, neighbours, addresses } = this;
    const isTelling = (u: number): boolean => {
      const address = addresses?.of[u] ?? [u];
      return !address.includes(at) && address.indexOf(u) % Math.ceil(address.length / BITS_AN_ADDRESS) === 0;
    };
    return (this.nearest[at] ??= [...new Set([...members[at], ...neighbours[at]])].filter(isTelling).slice(0, count));
  }

  allows(route: readonly number[]): boolean {
    return cycles(route).every(({ repeated, between }) => between.some((at) => !this.remembers(at, repeated)));
  }

  /** Forbids the cycles of a route, except those that would grow a memory past `largest`. True if any was. */
  forbidCycles(route: readonly number[], largest = Infinity): boolean {
    let changed = false;
    for (const { repeated, between } of cycles(route)) {
      const forgetful = between.filter((at) => !this.remembers(at, repeated));
      if (forgetful.length === 0 || forgetful.some((at) => this.members[at].length >= largest)) continue;
      for (const at of forgetful) this.add(at, repeated);
      changed = true;
    }
    return changed;
  }

  private add(at: number, u: number): void {
    if (this.remembers(at, u)) return;
    this.bits[at * this.words + (u >> 5)] |= 1 << u;
    this.members[at].push(u);
    this.nearest[at] = undefined;
  }
}

function cycles(route: readonly number[]): { repeated: number; between: number[] }[] {
  const found = [];
  for (let position = 1; position < route.length; position++) {
    const earlier = route.lastIndexOf(route[position], position - 1);
    if (earlier >= 0) found.push({ repeated: route[position], between: route.slice(earlier + 1, position) });
  }
  return found;
}

export function isElementary(route: readonly number[]): boolean {
  return route.every((customer, position) => route.indexOf(customer) === position);
}
