import type { LocationPlan } from '../../../model/plan.js';
import type { Restrictions } from '../restrictions.js';

export interface Branch {
  /** One that is known already. */
  bound?: number;
  restrict(restrictions: Restrictions): void;
}

/** The branches hold every plan of the node, or else a mirror image of it (orbital branching). */
export interface Split {
  branches: Branch[];
  /** That image, which the test mode follows in place of its witness. */
  mirror?(plan: LocationPlan): LocationPlan;
}

/** Renames twins so that those that pass come first. */
export function passingFirst(groups: number[][], passes: (twin: number) => boolean): (index: number) => number {
  const names = new Map(
    groups.flatMap((twins) =>
      twins.toSorted((a, b) => Number(passes(b)) - Number(passes(a))).map((twin, place) => [twin, twins[place]]),
    ),
  );
  return (index) => names.get(index) ?? index;
}
