import { ROUNDING_WORDS } from '../formats/overrides.js';
import type { Model } from '../model/model.js';
import { describeFleet } from '../model/problem.js';

/** The model's notes, with the rounding and the fleet rule where they are silent: both default without a word. */
export function readingNotes({ notes, problem }: Model): string[] {
  const costs = problem.kind === 'cvrp' ? problem.distance : problem.service;
  const distance = costs.kind === 'distance' ? costs.distance : costs;
  const facts = [
    ...(distance.kind === 'matrix'
      ? []
      : [`Rounding: ${distance.kind} distances, ${ROUNDING_WORDS[distance.rounding]}.`]),
    ...(problem.kind === 'cvrp' ? [`Fleet: ${describeFleet(problem.fleet)}.`] : []),
  ];
  return [...notes, ...facts.filter((fact) => !notes.some((note) => note.startsWith(fact.split(' ', 1)[0])))];
}
