import type { Column, Row } from '../../generation/column.js';

/** Bounds how often routes enter a set of customers. Capacity cuts and every branching decision have this form. */
export class InflowRow implements Row {
  readonly inside: Uint8Array;

  constructor(
    readonly members: readonly number[],
    size: number,
    readonly lower: number,
    readonly upper: number,
    /** Kept even while it is slack. */
    readonly isPermanent = false,
  ) {
    this.inside = new Uint8Array(size);
    for (const member of members) this.inside[member] = 1;
  }

  coefficient({ customers }: Pick<Column, 'customers'>): number {
    let entries = 0;
    let wasInside = 0;
    for (let position = 0; position < customers.length; position++) {
      const isInside = this.inside[customers[position]];
      entries += isInside & ~wasInside;
      wasInside = isInside;
    }
    return entries;
  }
}
