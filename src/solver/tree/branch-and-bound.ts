import type { Search } from '../search/search.js';
import type { NodeSolver, TreeNode } from './node.js';
import { watchWitness } from './witness.js';

/** A binary heap with the lowest bound on top. */
class OpenNodes<Node extends TreeNode> {
  private readonly heap: Node[] = [];

  get count(): number {
    return this.heap.length;
  }

  get bound(): number {
    return this.heap[0]?.bound ?? Infinity;
  }

  push(node: Node): void {
    const { heap } = this;
    let place = heap.length;
    for (; place > 0 && heap[(place - 1) >> 1].bound > node.bound; place = (place - 1) >> 1)
      heap[place] = heap[(place - 1) >> 1];
    heap[place] = node;
  }

  pop(): Node | undefined {
    const { heap } = this;
    const top = heap[0];
    const last = heap.pop();
    if (!last || heap.length === 0) return top;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && heap[child + 1].bound < heap[child].bound) child++;
      if (heap[child].bound >= last.bound) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = last;
    return top;
  }
}

/** Best bound first, which raises the search's bound soonest. */
export class BranchAndBound<Node extends TreeNode> {
  private readonly open = new OpenNodes<Node>();
  private readonly dive: Node[] = [];
  private unresolvedBound = Infinity;

  constructor(
    roots: Node[],
    private readonly solver: NodeSolver<Node>,
    private readonly search: Search,
  ) {
    for (const root of roots) this.open.push(root);
  }

  /** Of the nodes that are not being explored. */
  get bound(): number {
    const { open, dive, unresolvedBound } = this;
    return dive.reduce((least, { bound }) => Math.min(least, bound), Math.min(open.bound, unresolvedBound));
  }

  /** Explores one node. False if there is none left. */
  step(): boolean {
    const { open, dive, solver, search } = this;
    const node = dive.pop() ?? open.pop();
    if (!node) search.raiseBoundToCutoff(this.unresolvedBound);
    if (!node || node.bound > search.cutoff) return node !== undefined;
    let children: Node[] | 'unresolved' = 'unresolved';
    try {
      children = this.explore(node);
    } finally {
      // So is a node that was cut short, in case the search is taken up again.
      if (children === 'unresolved') this.unresolvedBound = Math.min(this.unresolvedBound, node.bound);
    }
    if (children === 'unresolved') return true;
    if (children.length > 0) search.enter('tree');
    for (const child of children) (open.count < solver.mostOpenNodes && dive.length === 0 ? open : dive).push(child);
    return true;
  }

  private explore(node: Node): Node[] | 'unresolved' {
    const { solver, search, bound: othersBound } = this;
    const watch = watchWitness(node, solver, search);
    const stepped = (): void => {
      watch?.afterStep();
      search.raiseBoundToCutoff(Math.min(othersBound, node.bound));
      search.report();
    };
    stepped();
    search.checkpoint();
    if (!node.isCounted) search.counters.nodes++;
    const children = solver.explore(node, stepped);
    watch?.afterSplit(children);
    return children;
  }
}

export function branchAndBound<Node extends TreeNode>(roots: Node[], solver: NodeSolver<Node>, search: Search): void {
  const tree = new BranchAndBound(roots, solver, search);
  while (tree.step());
}
