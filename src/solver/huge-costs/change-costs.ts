import { routingNodes, serviceCost } from '../../model/distances.js';
import type { LocationProblem, Problem } from '../../model/problem.js';

function serviceMatrix(problem: LocationProblem): Float64Array {
  if (problem.service.kind === 'matrix') return problem.service.values;
  const costOf = serviceCost(problem);
  const count = problem.customers.length;
  return new Float64Array(problem.facilities.length * count).map((_, pair) =>
    costOf(Math.floor(pair / count), pair % count),
  );
}

/** Routes between coordinates stay as they are: no leg is much dearer than every plan. */
export function changeCosts(problem: Problem, change: (cost: number) => number): Problem {
  if (problem.kind === 'sscflp') {
    return {
      ...problem,
      facilities: problem.facilities.map((facility) => ({ ...facility, cost: change(facility.cost) })),
      service: { kind: 'matrix', values: serviceMatrix(problem).map(change) },
    };
  }
  if (problem.distance.kind !== 'matrix') return problem;
  const diagonal = routingNodes(problem).length + 1;
  const values = problem.distance.values.map((cost, cell) => (cell % diagonal === 0 ? 0 : change(cost)));
  return { ...problem, distance: { kind: 'matrix', values } };
}

/** The least of the costs that are written out, of those at or above `floor`. */
export function leastWrittenCost(problem: Problem, floor: number): number {
  const costs = problem.kind === 'cvrp' ? problem.distance : problem.service;
  const lists = [
    costs.kind === 'matrix' ? costs.values : [],
    problem.kind === 'sscflp' ? problem.facilities.map(({ cost }) => cost) : [],
  ];
  let least = Infinity;
  for (const list of lists) {
    for (let index = 0; index < list.length; index++) if (list[index] >= floor) least = Math.min(least, list[index]);
  }
  return least;
}
