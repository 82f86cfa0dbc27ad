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
export function branchAndBound<Node extends TreeNode>(roots: Node[], solver: NodeSolver<Node>, search: Search): void {
  const open = new OpenNodes<Node>();
  const dive: Node[] = [];
  let unresolvedBound = Infinity;
  for (const root of roots) open.push(root);
  for (let node = open.pop(); node; node = dive.pop() ?? open.pop()) {
    if (node.bound > search.cutoff) continue;
    const current = node;
    const othersBound = dive.reduce(
      (least, { bound }) => Math.min(least, bound),
      Math.min(open.bound, unresolvedBound),
    );
    const watch = watchWitness(node, solver, search);
    const stepped = (): void => {
      watch?.afterStep();
      search.raiseBoundToCutoff(Math.min(othersBound, current.bound));
      search.report();
    };
    stepped();
    search.checkpoint();
    if (!node.isCounted) search.counters.nodes++;
    const children = solver.explore(node, stepped);
    watch?.afterSplit(children);
    if (children !== 'unresolved' && children.length > 0) search.enter('tree');
    if (children === 'unresolved') unresolvedBound = Math.min(unresolvedBound, node.bound);
    else
      for (const child of children) (open.count < solver.mostOpenNodes && dive.length === 0 ? open : dive).push(child);
  }
  search.raiseBoundToCutoff(unresolvedBound);
}
