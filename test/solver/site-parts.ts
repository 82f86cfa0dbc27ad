import { expect } from 'vitest';
import { checkPlan } from '../../src/model/plan-checker.js';
import { LocationInstance } from '../../src/solver/location/instance.js';
import { Interruption, Search } from '../../src/solver/search/search.js';
import { apart, idleHost, optionsWith } from './support.js';

/** Runs one part of the location solver, and checks each plan that it offers. */
export function runAlone(problem, part, host = {}) {
  const instance = new LocationInstance(problem);
  const emit = ({ type, plan, cost }) => {
    if (type !== 'plan') return;
    const checked = checkPlan(problem, plan);
    expect([checked.faults, apart(cost, checked.cost) < 1e-12]).toEqual([[], true]);
  };
  const search = new Search(optionsWith({}), { ...idleHost, ...host, emit }, instance.costs);
  try {
    part(instance, search);
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
  }
  return search;
}
