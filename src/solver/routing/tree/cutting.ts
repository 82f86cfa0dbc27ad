// One round of cuts. Capacity cuts go first, since they leave pricing as easy as it was.
import type { Column } from '../../generation/column.js';
import { columnsUsed, type MasterSolution } from '../../generation/master.js';
import { total } from '../../tools/arrays.js';
import { separateCapacityCuts } from '../cuts/capacity-cuts.js';
import { Flows } from '../cuts/flows.js';
import type { RankOneCut } from '../cuts/rank-one-cut.js';
import { separateRankOneCuts } from '../cuts/rank-one-separation.js';
import type { NodeLp } from './node-lp.js';

/** Once a call of the exact pricer takes this much work, it is made no harder. */
const HARD_PRICING = 1.5e8;
/** Past this, or with so many stops to a route, new cuts remember only edges, which takes more rounds but fewer labels. */
const EASY_PRICING = 8e6;
const LONG_ROUTE = 12;
/**
 * The most that a customer remembers, and the weight of routes that break a side rule before labels carry it. By load,
 * cuts on one customer remove cycles for far fewer labels than a larger memory.
 */
const TIGHTEN_FOR_BOUND = {
  byTime: { largestMemory: 16, brokenWeight: 0.5 },
  byLoad: { largestMemory: 8, brokenWeight: 0.5 },
};
const TIGHTEN_FULLY = { largestMemory: Infinity, brokenWeight: 0 };
const CAPACITY_CUTS_A_PASS = 30;
const MOST_PASSES = 50;
const RANK_ONE_CUTS = { byTime: 60, byLoad: 120, listed: 100 };
/** Shares of the gap: a pass that closes less ends the passes, and passes that close more make a round on their own. */
const WEAK_PASS = 0.005;
const ENOUGH_FOR_A_ROUND = 0.2;

export interface CutRound {
  changed: boolean;
  /** Those to take back if pricing becomes too hard. */
  rankOneCuts: RankOneCut[];
}

export function cut(lp: NodeLp, solution: MasterSolution): CutRound {
  lp.tree.search.enter('cuts');
  const { changed, latest } = addCapacityCuts(lp, solution);
  const isEnough =
    latest.usesArtificial ||
    latest.objective - solution.objective > ENOUGH_FOR_A_ROUND * lp.gapFrom(solution.objective);
  if (isEnough || lp.exactWork > HARD_PRICING) return { changed, rankOneCuts: [] };

  const wasRelaxed = !lp.isAllListed && tightenRoutes(lp, latest, TIGHTEN_FOR_BOUND[lp.tree.fleet.pace]);
  const rankOneCuts = addRankOneCuts(lp, latest);
  return { changed: changed || wasRelaxed || rankOneCuts.length > 0, rankOneCuts };
}

/** Forbids the cycles of a solution, and enforces the side rules that it breaks. True if any of its columns is gone. */
export function tightenRoutes(lp: NodeLp, { support }: MasterSolution, limits = TIGHTEN_FULLY): boolean {
  const { pricing } = lp.tree;
  pricing.forEach(({ memory, sides }, variant) => {
    // A cycle that pays in one network would soon be found in the next.
    for (const { column } of support) memory.forbidCycles(column.customers, limits.largestMemory);
    if (!sides) return;
    const broken = support.filter(
      ({ column }) => column.variant === variant && sides.brokenBy(column.customers).length,
    );
    if (total(broken.map(({ weight }) => weight)) > limits.brokenWeight)
      sides.carry(broken.flatMap(({ column }) => sides.brokenBy(column.customers)));
  });
  const isGone = ({ variant, customers }: Column): boolean => {
    const parts = pricing.at(variant);
    return !!parts && (!parts.memory.allows(customers) || parts.sides?.allow(customers) === false);
  };
  if (!support.some(({ column }) => isGone(column))) return false;
  lp.master.removeColumns(isGone);
  return true;
}

function addCapacityCuts(lp: NodeLp, first: MasterSolution): { changed: boolean; latest: MasterSolution } {
  const { fleet, search } = lp.tree;
  let latest = first;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const cuts = separateCapacityCuts(fleet, new Flows(fleet.size, latest.support), CAPACITY_CUTS_A_PASS, search);
    cuts.push(...lp.tree.mixedCuts.separate(latest.support, CAPACITY_CUTS_A_PASS, search));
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
  const { fleet, search, pricing } = lp.tree;
  const most = RANK_ONE_CUTS[lp.isAllListed ? 'listed' : fleet.pace];
  const isLong = !fleet.hasLegs && fleet.customerCount >= LONG_ROUTE * columnsUsed(support);
  const isNarrow = isLong || lp.exactWork > EASY_PRICING;
  const labellers = pricing.filter((_, variant) => !lp.node.remains[variant].pool);
  const remembers = lp.isAllListed ? 'everything' : isNarrow ? 'edges' : 'customers';
  const found = separateRankOneCuts(fleet.customerCount, support, {
    remembers,
    isListed: lp.listed,
    most,
    largestDenominator: Math.min(...labellers.map(({ finder }) => finder.largestDenominator)),
    search,
  });
  const present = new Map(lp.rankOneCuts.map((old) => [old.key, old]));
  lp.master.removeRows(found.flatMap(({ key }) => present.get(key) ?? []));
  const cuts = found.map((fresh) => fresh.remembering(present.get(fresh.key)));
  lp.master.addRows(cuts);
  return cuts;
}
