import { Budget } from './budget.js';
import type { Resource } from './resource.js';

function leadOf(budgets: Budget[]): Budget {
  // The heuristic can correct rounded sizes only in the lead.
  const rounded = budgets.find(({ isExact }) => !isExact);
  return rounded ?? budgets.reduce((a, b) => (b.total / b.limit > a.total / a.limit ? b : a));
}

/** All the rules of a network's routes, and where each keeps its numbers in the summary of a stretch. */
export class Resources {
  readonly budgets: Budget[];
  /** The budget that fills the most routes. Labels are ordered by it, and hot loops test it before anything else. */
  readonly lead: Budget;
  /** With no rule but the lead, as in plain CVRP, hot loops keep no summaries. */
  readonly leadDecides: boolean;
  readonly isReversible: boolean;
  readonly width: number;
  readonly offsets: Int32Array;
  /** These put every excess into the lead's unit. */
  readonly weights: Float64Array;
  /** The summary of each node alone. */
  readonly singles: Float64Array;

  /** @param all At least one must be a budget. */
  constructor(
    readonly all: readonly Resource[],
    nodes: number,
  ) {
    this.budgets = all.filter((resource) => resource instanceof Budget);
    this.lead = leadOf(this.budgets);
    this.leadDecides = all.length === 1;
    this.isReversible = all.every(({ isReversible }) => isReversible);
    let width = 0;
    this.offsets = Int32Array.from(all, (resource) => (width += resource.width) - resource.width);
    this.width = width;
    this.weights = Float64Array.from(all, ({ typicalUse }) => this.lead.typicalUse / typicalUse);
    this.singles = new Float64Array(nodes * width);
    for (let node = 0; node < nodes; node++)
      all.forEach((resource, index) => resource.begin(node, this.singles, node * width + this.offsets[index]));
  }

  /** False if no route can serve all these customers, whatever their order. */
  hold(customers: readonly number[]): boolean {
    return this.budgets.every((budget) => budget.holds(customers));
  }
}
