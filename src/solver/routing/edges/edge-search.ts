// When branch and cut runs. Neither it nor column generation can tell in advance that it is the quicker, so it leads
// only while it makes headway, and from then on takes turns that grow with how near its bound is to the other's.
import type { Row } from '../../generation/column.js';
import type { Centre } from '../../generation/wentges.js';
import { BranchAndBound } from '../../tree/branch-and-bound.js';
import { InflowRow } from '../cuts/inflow-row.js';
import { EdgeTree, type EdgeNode, type EdgeStart } from './edge-tree.js';

/** Progress is reviewed after the root, at this many nodes, and at each doubling from there. */
const SECOND_REVIEW = 8;
/** Its share of the work, while its gap is at most so many times the other's. */
const SHARES = [
  { gaps: 1, share: 0.65 },
  { gaps: 1.6, share: 0.3 },
  { gaps: 3, share: 0.08 },
];

const SHARE_IN_DOUBT = 0.5;

export class EdgeSearch {
  private readonly tree: BranchAndBound<EdgeNode>;
  private readonly solver: EdgeTree;
  private hasBegun = false;
  private isOver = false;
  /** The work that it is owed, and the search's work when that was reckoned. */
  private credit = 0;
  private workBefore: number;

  /** For a problem that has a plan. */
  constructor(private readonly start: EdgeStart) {
    this.solver = new EdgeTree(start);
    this.tree = new BranchAndBound([this.solver.root()], this.solver, start.search);
    this.workBefore = start.search.work;
  }

  /** The root's duals, for column generation to start from. Their rows are the capacity cuts that it would find first. */
  get centre(): Centre | undefined {
    const { fleet } = this.start;
    const { rootSolution } = this.solver;
    if (!rootSolution || rootSolution.usesArtificial || !fleet.sole) return undefined;
    const { customers, rows } = rootSolution.duals();
    const duals = { customers, groups: new Float64Array(1), rows: new Map<Row, number>() };
    rows.forEach((dual, row) => {
      if (!(row instanceof InflowRow)) return;
      if (row.members.length === fleet.customerCount) duals.groups[0] += dual;
      else duals.rows.set(row, dual);
    });
    return { duals, value: rootSolution.bound };
  }

  /** Returns once the plan is proved best, or less than this share of the gap closes between two reviews. */
  lead(leastProgress: number): void {
    const { search } = this.start;
    let before = search.bound;
    for (let nodes = 1, review = 1; this.step(); nodes++) {
      if (nodes < review) continue;
      const { bound } = this.tree;
      if (bound - before < leastProgress * (search.cutoff - before)) break;
      before = bound;
      review = Math.max(SECOND_REVIEW, 2 * review);
    }
    this.workBefore = search.work;
  }

  /** @param rivalBound What column generation has proved, once it has solved its root. */
  takeTurn(rivalBound: number | undefined): void {
    const { search } = this.start;
    if (!this.hasBegun) this.step();
    const gaps = (search.cutoff - this.tree.bound) / Math.max(search.cutoff - (rivalBound ?? 0), Number.MIN_VALUE);
    const share = rivalBound === undefined ? SHARE_IN_DOUBT : (SHARES.find((step) => gaps <= step.gaps)?.share ?? 0);
    this.credit += ((search.work - this.workBefore) * share) / (1 - share);
    const before = search.work;
    while (search.work - before < this.credit && this.step());
    this.credit -= search.work - before;
    this.workBefore = search.work;
    search.checkpoint();
  }

  private step(): boolean {
    this.start.search.enter('edges');
    this.hasBegun = true;
    return !(this.isOver ||= !this.tree.step());
  }
}
