// One round of cuts. Capacity cuts go first, since they leave pricing as easy as it was.
import type { MasterSolution } from '../../generation/master.js';
import { separateCapacityCuts } from '../cuts/capacity-cuts.js';
import { Flows } from '../cuts/flows.js';
import type { RankOneCut } from '../cuts/rank-one-cut.js';
import { separateRankOneCuts } from '../cuts/rank-one-separation.js';
import type { NodeLp } from './node-lp.js';

/** Once a call of the exact pricer takes this much work, it is made no harder. */
const HARD_PRICING = 1.5e8;
const LARGEST_MEMORY = 16;
const CAPACITY_CUTS_A_PASS = 30;
const MOST_PASSES = 50;
const RANK_ONE_CUTS = { labelling: 60, pool: 100 };
/** Shares of the gap: a pass that closes less ends the passes, and passes that close more make a round on their own. */
const WEAK_PASS = 0.005;
const ENOUGH_FOR_A_ROUND = 0.2;

export interface CutRound {
  changed: boolean;
  /** Those to take back if pricing becomes too hard. */
  rankOneCuts: RankOneCut[];
}

export function cut(lp: NodeLp, solution: MasterSolution): CutRound {
  const { node, labelling } = lp;
  lp.tree.search.enter('cuts');
  const { changed, latest } = addCapacityCuts(lp, solution);
  const isEnough =
    latest.usesArtificial ||
    latest.objective - solution.objective > ENOUGH_FOR_A_ROUND * lp.gapFrom(solution.objective);
  if (isEnough || (!node.pool && labelling.exactWork > HARD_PRICING)) return { changed, rankOneCuts: [] };

  const hadCycles = !node.pool && forbidCycles(lp, latest, LARGEST_MEMORY);
  const rankOneCuts = addRankOneCuts(lp, latest);
  return { changed: changed || hadCycles || rankOneCuts.length > 0, rankOneCuts };
}

/** Grows the memories, up to a size, against the cycles of a solution. True if any of its columns is gone. */
export function forbidCycles(
  { tree: { memory }, master }: NodeLp,
  { support }: MasterSolution,
  largest: number,
): boolean {
  for (const { column } of support) memory.forbidCycles(column.customers, largest);
  if (support.every(({ column }) => memory.allows(column.customers))) return false;
  master.removeColumns(({ customers }) => !memory.allows(customers));
  return true;
}

function addCapacityCuts(lp: NodeLp, first: MasterSolution): { changed: boolean; latest: MasterSolution } {
  const { network, search } = lp.tree;
  let latest = first;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const cuts = separateCapacityCuts(network, new Flows(network, latest.support), CAPACITY_CUTS_A_PASS, search);
    if (cuts.length === 0) return { changed: pass > 0, latest };
    lp.master.addRows(cuts);
    // Rough pricing is blind to rank-1 cuts.
    if (lp.rankOneCuts.length > 0) break;
    const before = latest.objective;
    latest = lp.solveRoughly().solution;
    if (latest.usesArtificial || latest.objective > search.cutoff) break;
    lp.dropIdleCuts(latest.duals);
    if (latest.objective - before < WEAK_PASS * lp.gapFrom(first.objective)) break;
  }
  return { changed: true, latest };
}

/** A cut that is found again replaces the old one, and keeps its memory too. */
function addRankOneCuts(lp: NodeLp, { support }: MasterSolution): RankOneCut[] {
  const { network, search } = lp.tree;
  const forLabels = !lp.node.pool;
  const most = forLabels ? RANK_ONE_CUTS.labelling : RANK_ONE_CUTS.pool;
  const found = separateRankOneCuts(network, support, { forLabels, most, random: search.random });
  search.work += 2e5 * network.customerCount;
  const present = new Map(lp.rankOneCuts.map((old) => [old.key, old]));
  lp.master.removeRows(found.flatMap(({ key }) => present.get(key) ?? []));
  const cuts = found.map((fresh) => fresh.remembering(present.get(fresh.key)));
  lp.master.addRows(cuts);
  return cuts;
}
