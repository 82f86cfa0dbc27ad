// DT-DOI in the paper's full form, pruned as its conclusion proposes: θ for every column, ψ only for those recently
// in use, y only for their own customers and the most promising detours, and y ≤ ψ only once violated.
import { smallest } from '../tools/arrays.js';
import type { Column } from './column.js';
import { DetourBlock } from './detour-block.js';
import type { Duals } from './duals.js';
import { POSITIVE, type MasterSolution } from './master.js';
import { Stabilizer } from './stabilizer.js';

const IDLE_ROUNDS = 3;
const NEW_BLOCKS_A_ROUND = 10;
const LEAST_DETOURS = 5;

export class PrunedDetours extends Stabilizer {
  private blocks: Map<number, { block: DetourBlock; lastUsed: number }> | undefined = new Map();
  private round = 0;
  private latest: MasterSolution | undefined;
  private objectiveAtPruning = Infinity;

  override admit(columns: Column[], priced?: Duals): number {
    const added = super.admit(columns);
    // With nothing added the last solution stands, and its variables must stay where they are.
    if (added > 0 && this.latest) this.renewBlocks(this.latest, priced ?? this.latest.duals);
    return added;
  }

  override refine(solution: MasterSolution): boolean {
    const { values } = solution;
    let violated = false;
    for (const { block } of this.blocks?.values() ?? []) {
      const over = block.detours.filter(({ y, link }) => !link && values[y.index] > values[block.psi.index] + POSITIVE);
      // One violated row is a sign of more to come, and each round costs a solve.
      if (over.length > 0) block.link(block.detours.filter(({ link }) => !link));
      violated ||= over.length > 0;
    }
    if (violated) this.master.expectDualPivots();
    this.latest = solution;
    return violated;
  }

  override retire({ values }: MasterSolution): boolean {
    const blocks = Array.from(this.blocks?.values() ?? [], ({ block }) => block);
    const inUse = blocks.some((block) => values[block.psi.index] > POSITIVE);
    const columns = blocks.flatMap((block) => block.realColumns(values));
    this.blocks = undefined;
    DetourBlock.remove(this.master, blocks);
    this.admitDetours(columns);
    return inUse;
  }

  private renewBlocks({ values, support, objective }: MasterSolution, duals: Duals): void {
    const { blocks, master } = this;
    if (!blocks) return;
    this.round++;
    for (const entry of blocks.values()) if (values[entry.block.psi.index] > POSITIVE) entry.lastUsed = this.round;
    // Pruning only after progress rules out a cycle of dropping and adding the same blocks.
    if (objective < this.objectiveAtPruning - master.tolerance) {
      this.objectiveAtPruning = objective;
      const idle = [...blocks.values()].filter(({ lastUsed }) => this.round - lastUsed >= IDLE_ROUNDS);
      for (const { block } of idle) blocks.delete(block.column.key);
      DetourBlock.remove(
        master,
        idle.map(({ block }) => block),
      );
    }

    const active = support.filter(({ column }) => !blocks.has(column.key)).sort((a, b) => b.weight - a.weight);
    for (const { column } of active.slice(0, NEW_BLOCKS_A_ROUND)) {
      const costs = master.shape.family.detourCosts(column);
      const own = new Set(column.customers);
      const count = Math.max(LEAST_DETOURS, own.size);
      const cheap = smallest(count, master.customerCount, (u) =>
        own.has(u) ? Infinity : costs[u] - duals.customers[u],
      );
      blocks.set(column.key, { block: new DetourBlock(master, column, [...own, ...cheap]), lastUsed: this.round });
    }
  }
}
