import { grown } from '../../tools/arrays.js';
import { Budget } from './budget.js';
import type { Layout } from './layout.js';
import type { End } from './resource.js';
import { Stretch } from './stretch.js';

export const NOBODY = -1;

/** Kept stretches: heads, which all leave the source, or tails, which all reach the sink. Row 0 has no customer. */
export class StretchTable {
  private summaries: Float64Array;
  /** By row: the node at which it can go on. */
  private ends = new Int32Array(16);
  private readonly trial: Stretch;
  /** The usual case of one budget, whose summaries are plain sums. */
  private readonly budget: Budget | undefined;

  constructor(
    readonly layout: Layout,
    private readonly anchor: End,
  ) {
    this.trial = new Stretch(layout);
    const [first] = layout.all;
    this.budget = layout.all.length === 1 && first instanceof Budget ? first : undefined;
    this.summaries = new Float64Array(this.ends.length * layout.width);
    this.keep(0, this.trial.begin(layout.ends), layout.ends);
  }

  /** Whether a row may go on to a node: a head at its end, a tail at its start. */
  allowsVisit(row: number, node: number): boolean {
    if (this.budget !== undefined) return this.summaries[row] + this.layout.singles[node] <= this.budget.limit;
    return this.extended(row, node).excess === 0;
  }

  /** Writes into `row` a row of a table like this one, gone on to a node. */
  extend(row: number, parents: StretchTable, parent: number, node: number): void {
    if (this.budget === undefined || row >= this.ends.length)
      return this.keep(row, parents.extended(parent, node), node);
    this.summaries[row] = parents.summaries[parent] + this.layout.singles[node];
    this.ends[row] = node;
  }

  /** Of the route made of one of these heads, a customer or NOBODY, and a tail. */
  excessOfRoute(head: number, between: number, tails: StretchTable, tail: number): number {
    const stretch = this.trial.resume(this.summaries, head, this.ends[head]);
    if (between !== NOBODY) stretch.visit(between);
    return stretch.join(tails.summaries, tail, tails.ends[tail], this.layout.ends).excess;
  }

  /** Of two rows with the same end: whether the first is allowed wherever the second is. */
  dominates(row: number, other: number): boolean {
    if (this.budget !== undefined) return this.summaries[row] <= this.summaries[other];
    const { all, offsets, width } = this.layout;
    for (let index = 0; index < all.length; index++)
      if (
        !all[index].dominates(this.summaries, row * width + offsets[index], other * width + offsets[index], this.anchor)
      )
        return false;
    return true;
  }

  copy(from: number, to: number): void {
    this.keep(to, this.trial.resume(this.summaries, from, this.ends[from]), this.ends[from]);
  }

  private extended(row: number, node: number): Stretch {
    const { trial, summaries, ends } = this;
    return this.anchor === 'source'
      ? trial.resume(summaries, row, ends[row]).visit(node)
      : trial.begin(node).join(summaries, row, ends[row], this.layout.ends);
  }

  private keep(row: number, { summary }: Stretch, end: number): void {
    if (row >= this.ends.length) {
      this.ends = grown(this.ends, 2 * row);
      this.summaries = grown(this.summaries, 2 * row * summary.length);
    }
    for (let index = 0; index < summary.length; index++) this.summaries[row * summary.length + index] = summary[index];
    this.ends[row] = end;
  }
}
