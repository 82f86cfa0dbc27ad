import { type Customer, type Problem, speaksOfTime } from '../../model/problem.js';
import type { Draft, Member } from './draft.js';

/** The problem that a draft's sound parts make. */
export interface Assembly {
  problem: Problem;
  /** The members behind the problem's customers and facilities, index for index. */
  customers: Member<Customer>[];
  facilities: Draft['facilities'];
  /** Whether the problem's capacities are the model's, and not stand-ins. */
  hasCapacities: boolean;
  /** The same for its distances and costs. */
  hasCosts: boolean;
  /** The same for its travel times. Without them, nothing can be said to be late. */
  hasTimes: boolean;
}

/** Whether a route's length and times are the model's, as far as it has any. */
export const knowsRoutes = ({ problem, hasCosts, hasTimes }: Assembly): boolean =>
  hasCosts && (hasTimes || problem.kind !== 'cvrp' || !speaksOfTime(problem));
