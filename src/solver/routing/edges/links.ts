import { range } from '../../tools/arrays.js';
import type { Fleet, Tour } from '../network/fleet.js';

/** Whether a route and its reverse are one and the same, and no rule looks at the order of stops. */
export const isUndirected = ({ sole }: Fleet): boolean => !!sole?.symmetric && sole.resources.areBudgets;

/**
 * The variables of branch and cut, by number: each arc of each network, and each skip as an arc from the source. Where
 * directions do not matter, a link is an edge, from its lower node to its higher.
 */
export class Links {
  readonly isUndirected: boolean;
  readonly variant: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly cost: Float64Array;
  /** By variant and arc: its link, or −1. */
  private readonly numbers: Int32Array;

  constructor(private readonly fleet: Fleet) {
    const { size, networks, skips, variantCount, customerCount } = fleet;
    this.isUndirected = isUndirected(fleet);
    this.numbers = new Int32Array(variantCount * size * size).fill(-1);
    const [cells, costs]: number[][] = [[], []];
    const add = (variant: number, arc: number, cost: number): void => {
      this.numbers[variant * size * size + arc] = cells.push(variant * size * size + arc) - 1;
      costs.push(cost);
    };
    for (const network of networks) {
      const { possibleArcs, serves, variant } = network;
      const nodes = range(size).filter((node) => node === customerCount || serves[node]);
      for (const from of nodes)
        for (const to of nodes)
          if (
            (this.isUndirected ? from < to : from !== to) &&
            possibleArcs?.[from * size + to] !== 0 &&
            !this.isOutOfTurn(variant, from, to)
          )
            add(variant, from * size + to, network.cost(from, to));
    }
    skips.kinds.forEach(({ customers }, kind) => {
      for (const u of customers) add(networks.length + kind, customerCount * size + u, skips.costs[u]);
    });
    const all = Int32Array.from(cells);
    this.variant = all.map((cell) => cell / (size * size));
    this.from = all.map((cell) => (cell / size) % size);
    this.to = all.map((cell) => cell % size);
    this.cost = Float64Array.from(costs);
  }

  get count(): number {
    return this.cost.length;
  }

  /** −1 if there is none. */
  between(variant: number, from: number, to: number): number {
    const { size } = this.fleet;
    const arc = this.isUndirected && from > to ? to * size + from : from * size + to;
    return this.numbers[variant * size * size + arc];
  }

  /** A plan takes the edge to a customer twice if that has a route to itself. */
  mostUses(link: number): number {
    return this.isUndirected && this.to[link] === this.fleet.customerCount ? 2 : 1;
  }

  isSkip(link: number): boolean {
    return this.variant[link] >= this.fleet.networks.length;
  }

  /** Those of these routes, and the skips of whoever they leave out. */
  of(tours: readonly Tour[]): number[] {
    const { customerCount: end, networks, skips } = this.fleet;
    return [
      ...tours.flatMap(({ variant, customers }) =>
        [...this.inTurn(variant, customers), end].map((to, place, stops) =>
          this.between(variant, stops[place - 1] ?? end, to),
        ),
      ),
      ...this.fleet.unservedBy(tours).map((u) => this.between(networks.length + skips.kindOf[u], end, u)),
    ];
  }

  /** The ends' links, the skips, and the cheapest few into and out of each customer. */
  likeliest(few: number): number[] {
    const { customerCount, networks } = this.fleet;
    const near = networks.flatMap(({ variant, neighbours }) =>
      range(customerCount).flatMap((u) =>
        neighbours[u].slice(0, few).flatMap((v) => [this.between(variant, u, v), this.between(variant, v, u)]),
      ),
    );
    const atEnds = range(this.count).filter((link) => Math.max(this.from[link], this.to[link]) === customerCount);
    return [...near.filter((link) => link >= 0), ...atEnds];
  }

  private keepsTurns(variant: number): boolean {
    return !this.isUndirected && this.fleet.networks[variant].resources.areBudgets;
  }

  private isOutOfTurn(variant: number, from: number, to: number): boolean {
    const { of } = this.fleet.networks[variant].addresses;
    return from > to && of[from] === of[to] && this.keepsTurns(variant);
  }

  private inTurn(variant: number, customers: number[]): number[] {
    return this.keepsTurns(variant) ? this.fleet.networks[variant].addresses.inTurn(customers) : customers;
  }
}
