// The rules of a routing problem beyond loads and the number of routes, by the language's words.
import { routingNodes } from './distances.js';
import type { Problem, Window } from './problem.js';

export type Rule =
  'window' | 'stay' | 'speed' | 'time matrix' | 'stops' | 'cost' | 'rate' | 'shift' | 'range' | 'vehicle window';

/** Those that say something: a stay of 0, a rate of 1 or a window that is always open is none. */
export function rulesOf(problem: Problem): Rule[] {
  if (problem.kind !== 'cvrp') return [];
  const { stops, cost = 0, rate = 1, shift, range, window } = problem.vehicle ?? {};
  const nodes = routingNodes(problem);
  const stated: Record<Rule, boolean> = {
    stops: stops !== undefined,
    cost: cost > 0,
    rate: rate !== 1,
    shift: shift !== undefined,
    range: range !== undefined,
    'vehicle window': isLimited(window),
    window: nodes.some((node) => isLimited(node.window)),
    stay: nodes.some(({ stay }) => stay),
    speed: problem.speed !== undefined,
    'time matrix': problem.time !== undefined,
  };
  return (Object.keys(stated) as Rule[]).filter((rule) => stated[rule]);
}

export const isLimited = (window: Window | undefined): window is Window =>
  window !== undefined && (window[0] > 0 || window[1] < Infinity);
