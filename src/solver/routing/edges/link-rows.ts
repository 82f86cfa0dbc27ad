// The rows of branch and cut beside `InflowRow`, which column generation's routes keep of themselves.
import type { Axis } from '../network/axis.js';
import type { Network } from '../network/network.js';

export interface LinkRow {
  readonly lower: number;
  readonly upper: number;
  /** Kept even while it is slack. */
  readonly isPermanent: boolean;
  /** The customers who share its price. */
  readonly members: readonly number[];
  entry(variant: number, from: number, to: number): number;
}

/** Routes enter a set as often as they visit one member of it: those of one network, or of all. */
export class ReachRow implements LinkRow {
  readonly lower = 0;
  readonly upper = Infinity;
  readonly isPermanent = false;
  private readonly inside: Uint8Array;

  /** @param counts By variant: 1 for each network that it speaks of. */
  constructor(
    readonly members: readonly number[],
    private readonly visited: number,
    private readonly counts: readonly number[],
    size: number,
  ) {
    this.inside = new Uint8Array(size);
    for (const member of members) this.inside[member] = 1;
  }

  entry(variant: number, from: number, to: number): number {
    return this.counts[variant] * ((this.inside[to] & ~this.inside[from]) - Number(to === this.visited));
  }
}

/** Bounds how many arcs of a path one network takes. */
export class PathRow implements LinkRow {
  readonly isPermanent = true;
  readonly members: number[];
  private readonly next: Int32Array;

  /** @param nodes Only the first and the last may be the ends. */
  constructor(
    private readonly variant: number,
    nodes: readonly number[],
    size: number,
    readonly lower: number,
    readonly upper: number,
  ) {
    this.members = nodes.filter((node) => node < size - 1);
    this.next = new Int32Array(size).fill(-1);
    for (let place = 1; place < nodes.length; place++) this.next[nodes[place - 1]] = nodes[place];
  }

  entry(variant: number, from: number, to: number): number {
    return Number(variant === this.variant && this.next[from] === to);
  }
}

/** Above the rounding error of a plan's sum of entries. */
const MARGIN = 1e-12;

/** A network's routes together use no more of an axis than they have room for. */
export class UseRow implements LinkRow {
  readonly lower = -Infinity;
  readonly upper = MARGIN;
  readonly isPermanent = true;
  readonly members: number[];

  constructor(
    private readonly network: Network,
    private readonly axis: Axis,
    private readonly room: number,
  ) {
    this.members = [...axis.sizes.keys()];
  }

  entry(variant: number, from: number, to: number): number {
    const { network, axis } = this;
    if (variant !== network.variant) return 0;
    const use = axis.leg(from, to) + (to === network.sink ? 0 : axis.sizes[to]);
    return use / this.room - Number(from === network.source);
  }
}
