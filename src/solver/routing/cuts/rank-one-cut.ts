import type { Row } from '../../generation/column.js';
import type { Duals } from '../../generation/duals.js';
import type { Tour } from '../network/fleet.js';

/**
 * Σ_l ⌊Σ_u p_u a_ul⌋ θ_l ≤ ⌊Σ_u p_u⌋ with p_u = share / denominator (Pecin, Pessoa, Poggi and Uchoa 2017).
 * A route forgets its remainder when it leaves the memory, which weakens the cut and keeps labelling fast. The memory is a
 * set of customers or, more narrowly, of edges (Pecin, Contardo, Desaulniers and Uchoa 2017).
 */
export class RankOneCut implements Row {
  readonly lower = -Infinity;
  readonly upper: number;
  /** For each node: −1 outside the memory, otherwise its share. */
  readonly shareOf: Int8Array;
  /** Its members and its memory. */
  readonly reach: number[];
  /** Equal for cuts that differ only in their memory. */
  readonly key: string;

  constructor(
    readonly members: readonly number[],
    readonly shares: readonly number[],
    readonly denominator: number,
    readonly memory: readonly number[],
    private readonly size: number,
    /** Each as from × size + to, in both directions. Their ends are all in `memory`. */
    readonly edges?: ReadonlySet<number>,
    /** By variant: whether its routes are listed, and so forget nothing. */
    private readonly isListed?: readonly boolean[],
  ) {
    this.upper = Math.floor(shares.reduce((sum, share) => sum + share, 0) / denominator);
    this.shareOf = new Int8Array(size).fill(-1);
    for (const customer of memory) this.shareOf[customer] = 0;
    members.forEach((member, index) => (this.shareOf[member] = shares[index]));
    this.reach = [...new Set([...members, ...memory])];
    this.key = `${members.map((member, index) => member * 8 + shares[index]).sort((a, b) => a - b)}/${denominator}`;
  }

  rememberedEdges(): Iterable<number> {
    if (this.edges) return this.edges;
    return this.reach.flatMap((from) => this.reach.map((to) => from * this.size + to));
  }

  /** The same cut, with the memory of another too. */
  remembering(other: RankOneCut | undefined): RankOneCut {
    if (!other) return this;
    const memory = [...new Set([...this.memory, ...other.memory])];
    const edges = this.edges && new Set([...this.edges, ...other.rememberedEdges()]);
    return new RankOneCut(this.members, this.shares, this.denominator, memory, this.size, edges, this.isListed);
  }

  /** The same cut, with full memory for these variants. */
  inFullFor(isListed: readonly boolean[]): RankOneCut {
    return new RankOneCut(this.members, this.shares, this.denominator, this.memory, this.size, this.edges, isListed);
  }

  coefficient({ customers, variant }: Tour): number {
    const forgets = this.isListed?.[variant] !== true;
    let wholes = 0;
    let remainder = 0;
    for (let position = 0; position < customers.length; position++) {
      const share = this.shareOf[customers[position]];
      if (forgets && remainder > 0) {
        if (share < 0 || this.edges?.has(customers[position - 1] * this.size + customers[position]) === false)
          remainder = 0;
      }
      if (share <= 0 || (remainder += share) < this.denominator) continue;
      remainder -= this.denominator;
      wholes++;
    }
    return wholes;
  }
}

/** Each cut with minus its dual. The largest come first, so that a test that fails by their sum fails early. */
export function penalisedCuts({ rows }: Duals): { cut: RankOneCut; penalty: number }[] {
  const cuts = [];
  for (const [cut, dual] of rows) if (cut instanceof RankOneCut) cuts.push({ cut, penalty: -dual });
  return cuts.sort((a, b) => b.penalty - a.penalty);
}
