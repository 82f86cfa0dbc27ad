import { nodeDistance, routingNodes, serviceCost } from '../../model/distances.js';
import type { LocationProblem, Problem, RoutingProblem } from '../../model/problem.js';

export const LEAST_HUGE = 1e9;
const LARGEST_MATRIX = 2000;

function serviceMatrix(problem: LocationProblem): Float64Array {
  if (problem.service.kind === 'matrix') return problem.service.values;
  const costOf = serviceCost(problem);
  const count = problem.customers.length;
  return new Float64Array(problem.facilities.length * count).map((_, pair) =>
    costOf(Math.floor(pair / count), pair % count),
  );
}

function changeRoutingCosts(problem: RoutingProblem, change: (cost: number) => number): RoutingProblem {
  const { vehicle } = problem;
  const { cost = 0, rate = 1 } = vehicle ?? {};
  const size = routingNodes(problem).length;
  const distance = nodeDistance(problem);
  const values = new Float64Array(size * size).map((_, cell) =>
    cell % (size + 1) === 0 ? 0 : change(rate * distance(Math.floor(cell / size), cell % size)),
  );
  return {
    ...problem,
    vehicle: vehicle && { ...vehicle, cost: change(cost), rate: 1 },
    distance: { kind: 'matrix', values },
  };
}

/** Between coordinates no leg is much dearer than every plan, so only a vehicle's own cost can be huge. */
const mayHaveHugeCosts = ({ distance, vehicle, customers }: RoutingProblem): boolean =>
  distance.kind === 'matrix' || ((vehicle?.cost ?? 0) >= LEAST_HUGE && customers.length <= LARGEST_MATRIX);

/** The result is good only for its costs: times and ranges that follow from distances are no longer true. */
export function changeCosts(problem: Problem, change: (cost: number) => number): Problem {
  if (problem.kind === 'sscflp') {
    return {
      ...problem,
      facilities: problem.facilities.map((facility) => ({ ...facility, cost: change(facility.cost) })),
      service: { kind: 'matrix', values: serviceMatrix(problem).map(change) },
    };
  }
  return mayHaveHugeCosts(problem) ? changeRoutingCosts(problem, change) : problem;
}

/** The least of the huge costs that are written out, or Infinity. */
export function leastHugeCost(problem: Problem): number {
  if (problem.kind === 'cvrp' && !mayHaveHugeCosts(problem)) return Infinity;
  const [costs, rate, fixed] =
    problem.kind === 'cvrp'
      ? [problem.distance, problem.vehicle?.rate ?? 1, [problem.vehicle?.cost ?? 0]]
      : [problem.service, 1, problem.facilities.map(({ cost }) => cost)];
  let least = Infinity;
  const consider = (cost: number): void => {
    if (cost >= LEAST_HUGE) least = Math.min(least, cost);
  };
  fixed.forEach(consider);
  if (costs.kind === 'matrix')
    for (let cell = 0; cell < costs.values.length; cell++) consider(rate * costs.values[cell]);
  return least;
}
