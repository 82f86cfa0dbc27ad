// Where HGS-CVRP and PyVRP would take a written VRPLIB file for another problem, or refuse it.
import type { RoutingProblem } from '../../model/problem.js';

/** HGS-CVRP does not look at EDGE_WEIGHT_TYPE. `type` is undefined for a matrix. */
function doubtDistances(type: string | undefined): string | undefined {
  const misread = `HGS-CVRP takes ${type} for EUC_2D: straight lines, rounded to the nearest whole number.`;
  switch (type) {
    case 'EUC_2D':
      return undefined;
    case undefined:
      return 'HGS-CVRP cannot read a matrix of distances.';
    case 'EXACT_2D':
      return (
        'EXACT_2D means unrounded distances here. PyVRP multiplies them by 1000 and rounds, and HGS-CVRP rounds them ' +
        'unless given -round 0. With --rounding nearest, all read the same distances.'
      );
    case 'CEIL_2D':
    case 'FLOOR_2D':
      return misread;
    default:
      return `${misread} PyVRP cannot read it.`;
  }
}

export function doubtOtherReaders(
  { fleet, capacity, customers }: RoutingProblem,
  type: string | undefined,
  hasFractionalMatrix: boolean,
): string[] {
  const hasFractions =
    hasFractionalMatrix || ![capacity, ...customers.map(({ demand }) => demand)].every(Number.isInteger);
  return [
    doubtDistances(type),
    type && fleet.rule !== 'unlimited' && `HGS-CVRP does not read VEHICLES. Give it -veh ${fleet.count}.`,
    hasFractions && 'PyVRP takes only whole demands, capacities and distances, and this file has fractions.',
  ].filter((doubt) => typeof doubt === 'string');
}
