// The test mode: follows a plan known to be best down the tree, and throws at the first step that loses it.
import type { Search } from '../search/search.js';
import type { NodeSolver, TreeNode } from './node.js';

interface Watch<Node> {
  afterStep(): void;
  afterSplit(children: Node[] | 'unresolved'): void;
}

/** Undefined unless there is a witness and it lies in this node. */
export function watchWitness<Node extends TreeNode>(
  node: Node,
  solver: NodeSolver<Node>,
  search: Search,
): Watch<Node> | undefined {
  const { witness } = search.host;
  if (!witness || search.cutoff < witness.cost || solver.excludes(node, witness.plan)) return undefined;
  const fail = (cause: string): never => {
    throw new Error(`Node ${search.counters.nodes} lost the known optimum ${witness.cost}: ${cause}`);
  };
  const afterStep = (): void => {
    const cause = node.bound > search.cutoff ? `its bound is ${node.bound}` : solver.excludes(node, witness.plan);
    if (cause) fail(cause);
  };
  return {
    afterStep,
    afterSplit(children) {
      afterStep();
      // A node that is down to one plan has no children, and has offered that plan.
      if (children === 'unresolved' || (children.length === 0 && search.cost <= search.cutoff)) return;
      if (children.every((child) => child.bound > search.cutoff || solver.excludes(child, witness.plan)))
        fail('no child holds it');
    },
  };
}
