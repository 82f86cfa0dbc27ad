// Branches on how many open among facilities that are alike. The first of them open, and the last close.
import type { LocationPlan } from '../../../model/plan.js';
import { range, total } from '../../tools/arrays.js';
import { doubtOf } from '../../tree/doubt.js';
import type { Fixing } from '../fixing.js';
import type { LocationInstance } from '../instance.js';
import type { MeanSolution } from '../mean-solution.js';
import { CLOSED, FREE, OPEN, type Restrictions } from '../restrictions.js';
import { passingFirst, type Branch, type Split } from './branch.js';

/** A facility that is open less than this share of the time is not worth a branch. */
const LEAST_DOUBT = 0.05;

interface Kind {
  members: number[];
  /** How many of them, in the mean solution. */
  open: number;
}

function atMost({ members }: Kind, count: number, { boundIfClosed }: Fixing): Branch {
  const closed = members.slice(count);
  return {
    bound: Math.max(...closed.map((f) => boundIfClosed[f])),
    restrict: ({ status }) => closed.forEach((f) => (status[f] = CLOSED)),
  };
}

function atLeast({ members }: Kind, count: number, { boundIfOpen }: Fixing): Branch {
  const opened = members.slice(0, count);
  return {
    bound: Math.max(...opened.map((f) => boundIfOpen[f])),
    restrict: ({ status }) => opened.forEach((f) => (status[f] = OPEN)),
  };
}

const both = (first: Branch, second: Branch): Branch => ({
  bound: Math.max(first.bound ?? 0, second.bound ?? 0),
  restrict: (child) => [first, second].forEach(({ restrict }) => restrict(child)),
});

/** One child settles every facility as the mean solution has it, and each of the others is the first to differ. */
function settleAll(kinds: Kind[], fixing: Fixing): Branch[] {
  const branches: Branch[] = [];
  const status = new Map<number, number>();
  const agreeing = (known = [...status]): Branch => ({
    restrict: (child) => known.forEach(([f, settled]) => (child.status[f] = settled)),
  });
  for (const kind of kinds.toSorted((a, b) => b.open - a.open)) {
    const count = Math.round(kind.open);
    if (count > 0) branches.push(both(agreeing(), atMost(kind, count - 1, fixing)));
    if (count < kind.members.length) branches.push(both(agreeing(), atLeast(kind, count + 1, fixing)));
    kind.members.forEach((f, place) => status.set(f, place < count ? OPEN : CLOSED));
  }
  return [...branches, agreeing()];
}

export function splitOnFacilities(
  { facilityCount, capacities }: LocationInstance,
  restrictions: Restrictions,
  mean: MeanSolution,
  fixing: Fixing,
): Split | undefined {
  const groups = restrictions.alike(range(facilityCount).filter((f) => restrictions.status[f] === FREE));
  if (groups.length === 0) return undefined;
  const kinds = groups.map((members) => ({ members, open: total(members.map((f) => mean.open(f))) }));
  const scoreOf = ({ members, open }: Kind): number =>
    doubtOf(open) > LEAST_DOUBT ? doubtOf(open) * (capacities[members[0]] + 1) : 0;
  const best = kinds.reduce((a, b) => (scoreOf(b) > scoreOf(a) ? b : a));
  const count = Math.floor(best.open);
  const branches =
    scoreOf(best) > 0 ? [atMost(best, count, fixing), atLeast(best, count + 1, fixing)] : settleAll(kinds, fixing);
  const mirror = (plan: LocationPlan): LocationPlan => {
    const rename = passingFirst(groups, (f) => plan.assignments.some(({ facility }) => facility === f));
    return { ...plan, assignments: plan.assignments.map((one) => ({ ...one, facility: rename(one.facility) })) };
  };
  return { branches, mirror };
}
