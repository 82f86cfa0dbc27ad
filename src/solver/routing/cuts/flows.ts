import { range } from '../../tools/arrays.js';

/** An LP solution as traffic on the edges, both directions together. Each customer has 2 in all. */
export class Flows {
  private readonly onEdge: Float64Array;
  /** For each customer, the other customers with which it shares traffic. */
  readonly adjacent: number[][];

  constructor(
    private readonly size: number,
    support: { column: { customers: readonly number[] }; weight: number }[],
  ) {
    const ends = size - 1;
    this.onEdge = new Float64Array(size * size);
    this.adjacent = range(ends).map(() => []);
    for (const { column, weight } of support) {
      let from = ends;
      for (const to of [...column.customers, ends]) {
        this.add(from, to, weight);
        from = to;
      }
    }
  }

  add(from: number, to: number, weight: number): void {
    const { size } = this;
    if (Math.max(from, to) < size - 1 && this.between(from, to) === 0) {
      this.adjacent[from].push(to);
      this.adjacent[to].push(from);
    }
    this.onEdge[from * size + to] += weight;
    this.onEdge[to * size + from] += weight;
  }

  between(a: number, b: number): number {
    return this.onEdge[a * this.size + b];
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

  /** What a customer adds to the inflow of a set that it joins. */
  addedInflow(u: number, inside: Uint8Array): number {
    let added = this.between(u, this.size - 1) / 2;
    for (const v of this.adjacent[u]) added += ((inside[v] ? -1 : 1) * this.between(u, v)) / 2;
    return added;
  }

  /** If every edge is wholly used or unused: the chains of customers. */
  chains(): number[][] | undefined {
    const { adjacent } = this;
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
      chains.push(chain);
    }
    return seen.size === used.length ? chains : undefined;
  }
}
