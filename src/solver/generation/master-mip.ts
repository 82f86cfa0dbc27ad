import type { Engine } from '../lp/engine.js';
import { DEAREST_ENGINE_COST } from '../lp/tracked-program.js';
import type { Search } from '../search/search.js';
import type { Column } from './column.js';
import { reducedCost, type Duals } from './duals.js';
import type { Master } from './master.js';

const MOST_COLUMNS = 600;
const NODE_LIMIT = 100;
/** Even its first node can take many seconds, with no checkpoint. */
const SHARE_OF_TIME = 0.15;

/** Looks for a better plan among the master's most promising columns, serving each customer exactly once. */
export function solveMasterAsMip(master: Master, duals: Duals, engine: Engine, search: Search): Column[] | undefined {
  const { unit } = master.lp;
  const columns = master.columns
    .filter(({ cost }) => cost <= Math.min(search.cutoff, DEAREST_ENGINE_COST * unit))
    .map((column) => ({ column, cost: reducedCost(column, duals) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_COLUMNS)
    .map(({ column }) => column);
  if (columns.length === 0) return undefined;
  const { chosen } = search.timed('tree', () =>
    engine.solveBinary({
      rows: master.baseRows().map((row, index) => (index < master.customerCount ? { lower: 1, upper: 1 } : row)),
      columns: columns.map((column) => ({ ...master.baseEntries(column), cost: column.cost / unit })),
      cutoff: search.cutoff / unit,
      nodeLimit: NODE_LIMIT,
      seconds: SHARE_OF_TIME * search.host.secondsLeft(),
    }),
  );
  return chosen?.map((index) => columns[index]);
}
