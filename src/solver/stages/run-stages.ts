import type { Stage } from '../../model/result.js';
import type { Search } from '../search/search.js';
import type { Attack, Situation } from './plan-of-attack.js';

/** @param facts What the plan of attack must know of the problem. */
export function runStages<Facts, Name extends Stage>(
  attack: Attack<Facts & Omit<Situation, 'customers'>, Name>,
  facts: Facts | (() => Facts),
  actions: Record<Name, (situation: Facts & Omit<Situation, 'customers'>) => void>,
  search: Search,
): void {
  for (const { stage, applies } of attack) {
    if (search.isClosed && !search.plan) break;
    const situation = {
      ...search.options,
      ...(facts instanceof Function ? facts() : facts),
      hasPlan: search.plan !== undefined,
    };
    if (!applies(situation)) continue;
    actions[stage](situation);
    if (stage === 'column-generation') search.owesRoot = false;
  }
  search.owesRoot = false;
}
