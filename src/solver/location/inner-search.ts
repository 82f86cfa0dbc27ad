import type { LocationPlan } from '../../model/plan.js';
import type { Counters, Host } from '../search/host.js';
import { Search } from '../search/search.js';
import type { LocationInstance } from './instance.js';

interface Errand {
  onPlan(plan: LocationPlan): void;
  isDone?(): boolean;
  /** The outer search's, if this one's nodes and stages are to count as its own. */
  counters?: Counters;
}

/** A search of another problem, on the outer search's work and limits. */
export function innerSearch(outer: Search, { costs }: LocationInstance, { onPlan, isDone, counters }: Errand): Search {
  let booked = 0;
  const host: Host = {
    secondsLeft: () => Infinity,
    receivePlan: () => undefined,
    stopRequested() {
      outer.work += inner.work - booked;
      booked = inner.work;
      outer.checkpoint();
      return isDone?.() ?? false;
    },
    emit(event) {
      if (event.type === 'plan' && event.plan.kind === 'sscflp') onPlan(event.plan);
      if (event.type === 'stage' && counters) outer.enter(event.stage);
      outer.report();
    },
  };
  // Under `goal bound` nothing but the host ends a search early.
  const inner = new Search({ ...outer.options, goal: 'bound' }, host, costs, counters);
  return inner;
}
