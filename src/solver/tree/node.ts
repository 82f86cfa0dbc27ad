import type { Plan } from '../../model/plan.js';

export interface TreeNode {
  /** Holds for every plan in the node that costs at most the cutoff. */
  bound: number;
  /** For a root that was begun in an earlier stage. */
  isCounted?: boolean;
}

export interface NodeSolver<Node extends TreeNode> {
  /** With more nodes open than this, the search goes depth first so that memory stops growing. */
  readonly mostOpenNodes: number;
  /**
   * Splits a node into children that hold all of its plans up to the cutoff. No children means that it has none
   * left; `unresolved` that its bound, raised in place, is all that can be proved.
   * It calls `stepped` after each step that raises the bound or narrows the node.
   */
  explore(node: Node, stepped: () => void): Node[] | 'unresolved';
  /** What rules a plan out of a node, if anything does. */
  excludes(node: Node, plan: Plan): string | undefined;
}
