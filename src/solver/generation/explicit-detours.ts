// DT-DOI in the paper's reduced form, the one that its experiments use: ψ and y for every column, and no θ.
import { range } from '../tools/arrays.js';
import type { Column } from './column.js';
import { DetourBlock } from './detour-block.js';
import type { MasterSolution } from './master.js';
import { Stabilizer } from './stabilizer.js';

/** Past this many rows the master would take more memory than it is worth, and the solve goes on without detours. */
const MOST_ROWS = 150_000;

export class ExplicitDetours extends Stabilizer {
  private blocks: Map<number, DetourBlock> | undefined = new Map();

  override admit(columns: Column[]): number {
    const { blocks, master } = this;
    if (!blocks) return super.admit(columns);
    const before = blocks.size;
    for (const column of columns) {
      if (blocks.has(column.key) || master.lp.rowCount > MOST_ROWS) continue;
      const block = new DetourBlock(master, column, range(master.customerCount));
      block.link(block.detours);
      blocks.set(column.key, block);
    }
    return blocks.size - before;
  }

  override refine(solution: MasterSolution): boolean {
    return this.master.lp.rowCount > MOST_ROWS && this.retire(solution);
  }

  override retire({ values }: MasterSolution): boolean {
    if (!this.blocks) return false;
    const blocks = [...this.blocks.values()];
    const columns = blocks.flatMap((block) => [block.column, ...block.realColumns(values)]);
    this.blocks = undefined;
    DetourBlock.remove(this.master, blocks);
    // The blocks' own columns were counted when they came.
    this.master.search.counters.columns.detour += this.master.addColumns(columns).length - blocks.length;
    return true;
  }
}
