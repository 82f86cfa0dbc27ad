import type { Row } from '../../generation/column.js';
import type { Tour } from '../network/fleet.js';

interface InflowOptions {
  /** Kept even while it is slack. */
  isPermanent?: boolean;
  /** By variant: what each entry counts. If absent, 1. */
  weights?: ArrayLike<number>;
}

/** Bounds how often routes enter a set of customers. Capacity cuts and every branching decision have this form. */
export class InflowRow implements Row {
  readonly inside: Uint8Array;
  readonly isPermanent: boolean;
  readonly weights: ArrayLike<number> | undefined;

  constructor(
    readonly members: readonly number[],
    size: number,
    readonly lower: number,
    readonly upper: number,
    { isPermanent = false, weights }: InflowOptions = {},
  ) {
    this.isPermanent = isPermanent;
    this.weights = weights;
    this.inside = new Uint8Array(size);
    for (const member of members) this.inside[member] = 1;
  }

  entry(variant: number, from: number, to: number): number {
    const enters = this.inside[to] & ~this.inside[from];
    return this.weights === undefined ? enters : enters * this.weights[variant];
  }

  coefficient({ customers, variant }: Tour): number {
    let entries = 0;
    let wasInside = 0;
    for (let position = 0; position < customers.length; position++) {
      const isInside = this.inside[customers[position]];
      entries += isInside & ~wasInside;
      wasInside = isInside;
    }
    return this.weights === undefined ? entries : entries * this.weights[variant];
  }
}
