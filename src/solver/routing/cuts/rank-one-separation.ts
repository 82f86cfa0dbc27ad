import type { Weighted } from '../../generation/master.js';
import { range } from '../../tools/arrays.js';
import type { Search } from '../../search/search.js';
import { RankOneCut } from './rank-one-cut.js';
import { RankOneSearch, type Candidate, type Pattern } from './rank-one-search.js';

const SINGLE: Pattern = { shares: [1], denominator: 2 };
const TRIPLE: Pattern = { shares: [1, 1, 1], denominator: 2 };
/** The multipliers that give facets on four and five rows (Pecin, Pessoa, Poggi, Uchoa and Santos 2017). */
const LARGER: Pattern[] = [
  { shares: [1, 1, 1, 1, 1], denominator: 2 },
  { shares: [2, 1, 1, 1], denominator: 3 },
  { shares: [1, 1, 1, 1, 1], denominator: 3 },
  { shares: [2, 2, 1, 1, 1], denominator: 3 },
  { shares: [2, 2, 1, 1, 1], denominator: 4 },
  { shares: [3, 1, 1, 1, 1], denominator: 4 },
  { shares: [3, 3, 2, 2, 1], denominator: 4 },
  { shares: [3, 2, 2, 1, 1], denominator: 5 },
];
const FEWEST_SEEDS = 60;
const CUTS_A_CUSTOMER = 6;

/** The cut with the least memory under which it counts the routes of the support in full. */
function withLeastMemory(
  { members, shares, denominator }: Candidate,
  support: Weighted[],
  size: number,
  byEdges: boolean,
): RankOneCut {
  const memory = new Set<number>();
  const edges = byEdges ? new Set(members.flatMap((u) => members.map((v) => u * size + v))) : undefined;
  for (const { column } of support) {
    const { customers } = column;
    let remainder = 0;
    let since = 0;
    customers.forEach((u, position) => {
      const index = members.indexOf(u);
      if (index < 0) return;
      if (remainder === 0) since = position;
      if ((remainder += shares[index]) < denominator) return;
      remainder -= denominator;
      for (; since < position; since++) {
        memory.add(customers[since]);
        edges?.add(customers[since] * size + customers[since + 1]).add(customers[since + 1] * size + customers[since]);
      }
    });
  }
  return new RankOneCut(members, shares, denominator, [...memory], size, edges);
}

/** Cuts that labelling must price remember as few customers or edges as will do. */
export type CutMemory = 'everything' | 'customers' | 'edges';

interface Wanted {
  remembers: CutMemory;
  /** By variant: whether its routes are listed, and so need no memory. */
  isListed: boolean[];
  largestDenominator: number;
  most: number;
  search: Search;
}

export function separateRankOneCuts(customerCount: number, support: Weighted[], wanted: Wanted): RankOneCut[] {
  const { remembers, isListed, largestDenominator, most, search } = wanted;
  const size = customerCount + 1;
  const forLabels = remembers !== 'everything';
  const labelled = support.filter(({ column }) => !isListed[column.variant]);
  const finder = new RankOneSearch(customerCount, support);
  finder.use(SINGLE);
  for (let u = 0; u < customerCount; u++) finder.consider([u]);
  finder.use(TRIPLE);
  const triples = new Map<string, { members: number[]; violation: number }>();
  for (let u = 0; u < customerCount && customerCount >= 3; u++) {
    for (const v of finder.companions(u)) {
      const members = [u, v];
      finder.refill(members, 2);
      triples.set(`${members.toSorted()}`, { members, violation: finder.consider(members) });
    }
  }

  // Larger cuts grow from triples that are tight or nearly so.
  const seeds = [...triples.values()]
    .sort((a, b) => b.violation - a.violation)
    .slice(0, Math.max(FEWEST_SEEDS, customerCount));
  for (const pattern of LARGER) {
    if (pattern.denominator > largestDenominator || pattern.shares.length > customerCount) continue;
    finder.use(pattern);
    for (const seed of seeds) {
      const members = [...seed.members];
      search.random.shuffle(members);
      finder.improve(members);
    }
  }
  search.work += 2 * finder.steps;

  const depth = ({ violation, members }: Candidate): number => violation / Math.sqrt(members.length);
  const uses = new Int32Array(customerCount);
  const cuts: RankOneCut[] = [];
  for (const candidate of [...finder.found.values()].sort((a, b) => depth(b) - depth(a))) {
    const { members, shares, denominator } = candidate;
    if (cuts.length === most) break;
    if (members.some((u) => uses[u] >= CUTS_A_CUSTOMER)) continue;
    for (const u of members) uses[u]++;
    cuts.push(
      forLabels
        ? withLeastMemory(candidate, labelled, size, remembers === 'edges').inFullFor(isListed)
        : new RankOneCut(members, shares, denominator, range(customerCount), size),
    );
  }
  return cuts;
}
