import { range } from '../../tools/arrays.js';
import type { Network } from '../network/network.js';

/** An LP solution as traffic on the edges, both directions together. Each customer has 2 in all. */
export class Flows {
  private readonly onEdge: Float64Array;
  /** For each customer, the other customers with which it shares traffic. */
  readonly adjacent: number[][];

  constructor(
    private readonly network: Network,
    support: { column: { customers: readonly number[] }; weight: number }[],
  ) {
    const { size, source, sink, customerCount } = network;
    this.onEdge = new Float64Array(size * size);
    this.adjacent = range(customerCount).map(() => []);
    for (const { column, weight } of support) {
      let from = source;
      for (const to of [...column.customers, sink]) {
        if (from !== source && to !== sink && this.between(from, to) === 0) {
          this.adjacent[from].push(to);
          this.adjacent[to].push(from);
        }
        this.onEdge[from * size + to] += weight;
        this.onEdge[to * size + from] += weight;
        from = to;
      }
    }
  }

  between(a: number, b: number): number {
    return this.onEdge[a * this.network.size + b];
  }

  get isFractional(): boolean {
    const isWhole = (traffic: number): boolean => Math.abs(traffic - Math.round(traffic)) <= 1e-5;
    return this.adjacent.some((others, u) => others.some((v) => !isWhole(this.between(u, v))));
  }

  /** How often routes enter a set of customers. */
  inflow(members: readonly number[]): number {
    const inside = new Set(members);
    let inner = 0;
    for (const u of members) for (const v of this.adjacent[u]) if (inside.has(v)) inner += this.between(u, v);
    return members.length - inner / 2;
  }

  /** If every edge is wholly used or unused: the chains of customers, each in its cheaper allowed direction. */
  chains(): number[][] | undefined {
    const { network, adjacent } = this;
    const used = adjacent.map((others, u) => others.filter((v) => this.between(u, v) > 1e-5));
    if (used.some((others, u) => others.some((v) => Math.abs(this.between(u, v) - 1) > 1e-5))) return undefined;
    const seen = new Set<number>();
    const chains: number[][] = [];
    for (let start = 0; start < used.length; start++) {
      if (seen.has(start) || used[start].length > 1) continue;
      const chain: number[] = [];
      for (let u: number | undefined = start; u !== undefined; u = used[u].find((v) => !seen.has(v))) {
        chain.push(u);
        seen.add(u);
      }
      const reversed = chain.toReversed();
      const [cheaper, dearer] =
        network.routeCost(reversed) < network.routeCost(chain) ? [reversed, chain] : [chain, reversed];
      chains.push(network.resources.isReversible || network.allows(cheaper) ? cheaper : dearer);
    }
    return seen.size === used.length ? chains : undefined;
  }
}
