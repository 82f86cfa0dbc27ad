import type { Layout } from './layout.js';

/** The summary of a stretch of route under some rules. It is built in place, so that asking allocates nothing. */
export class Stretch {
  readonly summary: Float64Array;
  private last = 0;

  constructor(private readonly layout: Layout) {
    this.summary = new Float64Array(layout.width);
  }

  /** How far it breaks the rules, in the lead's unit; 0 if it is allowed. */
  get excess(): number {
    const { all, offsets, weights } = this.layout;
    let excess = 0;
    for (let index = 0; index < all.length; index++)
      excess += weights[index] * all[index].excess(this.summary, offsets[index]);
    return excess;
  }

  begin(node: number): this {
    return this.resume(this.layout.singles, node, node);
  }

  /** Starts from a row of kept summaries, whose stretch ends at `last`. */
  resume(summaries: Float64Array, row: number, last: number): this {
    const { summary } = this;
    for (let index = 0; index < summary.length; index++) summary[index] = summaries[row * summary.length + index];
    this.last = last;
    return this;
  }

  visit(node: number): this {
    return this.join(this.layout.singles, node, node, node);
  }

  /** Goes on by a row of kept summaries, whose stretch runs from `first` to `last`. */
  join(summaries: Float64Array, row: number, first: number, last: number): this {
    const { all, offsets, width } = this.layout;
    for (let index = 0; index < all.length; index++)
      all[index].join(this.summary, offsets[index], this.last, first, summaries, row * width + offsets[index]);
    this.last = last;
    return this;
  }
}
