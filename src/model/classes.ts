// A routing problem as each class of vehicles sees it: one start, one end, and its own roads.
import { nodeDistance, routingNodes, type CostFunction } from './distances.js';
import {
  admits,
  speaksOfTime,
  type RoutingProblem,
  type Stop,
  type VehicleClass,
  type VehicleType,
} from './problem.js';

/** Its nodes are its own: 0 is where its routes start, u + 1 is customer u, and the last is where they end. */
export interface ClassView extends VehicleClass {
  problem: RoutingProblem;
  vehicle: VehicleType;
  nodes: Stop[];
  end: number;
  /** Under `to anywhere` the last node has no hours, and the way to it is free. */
  isOpen: boolean;
  /** Whether the problem speaks of time. */
  isTimed: boolean;
  /** Both are Infinity where either matrix says `none`. To decide what is on time, use `timetableOf`. */
  distance: CostFunction;
  minutes: CostFunction;
  /** Whether `only` lets it serve a customer, by the customer's index. */
  serves(customer: number): boolean;
}

const ANYWHERE: Stop = { name: 'anywhere' };

/** Type after type, each from every depot that it may start at. */
export function classesOf({ vehicleTypes, depots }: RoutingProblem): VehicleClass[] {
  return vehicleTypes.flatMap(({ from }, type) =>
    (from === undefined ? [...depots.keys()] : [from]).map((depot) => ({ type, depot })),
  );
}

/** Among `routingNodes`; undefined for `to anywhere`. */
export function endNodeOf(problem: RoutingProblem, { type, depot }: VehicleClass): number | undefined {
  const { to } = problem.vehicleTypes[type];
  if (to === 'anywhere') return undefined;
  return to ?? (problem.endDepot ? problem.depots.length + problem.customers.length : depot);
}

function travelOf(problem: RoutingProblem, { speed: ownSpeed }: VehicleType): [CostFunction, CostFunction] {
  const written = nodeDistance(problem);
  const timed = problem.time && nodeDistance({ ...problem, distance: problem.time });
  const distance: CostFunction = timed ? (a, b) => (timed(a, b) < Infinity ? written(a, b) : Infinity) : written;
  const speed = ownSpeed ?? problem.speed;
  if (speed !== undefined) return [distance, (a, b) => (60 * distance(a, b)) / speed];
  // Only a matrix can say `none`.
  if (timed && problem.distance.kind !== 'matrix') return [distance, timed];
  return [distance, timed ? (a, b) => (written(a, b) < Infinity ? timed(a, b) : Infinity) : distance];
}

export function classView(problem: RoutingProblem, { type, depot }: VehicleClass): ClassView {
  const { customers, depots } = problem;
  const vehicle = problem.vehicleTypes[type];
  const last = endNodeOf(problem, { type, depot });
  const end = customers.length + 1;
  const nodeOf = (own: number): number => (own === 0 ? depot : own === end ? last! : own + depots.length - 1);
  const [distance, minutes] = travelOf(problem, vehicle).map(
    (measure): CostFunction =>
      (from, to) =>
        last === undefined && (to === end || from === end) ? 0 : measure(nodeOf(from), nodeOf(to)),
  );
  return {
    ...{ problem, type, depot, vehicle, end, distance, minutes },
    nodes: [depots[depot], ...customers, last === undefined ? ANYWHERE : routingNodes(problem)[last]],
    isOpen: last === undefined,
    isTimed: speaksOfTime(problem),
    serves: (customer) => admits(customers[customer], type),
  };
}

export const classViews = (problem: RoutingProblem): ClassView[] =>
  classesOf(problem).map((one) => classView(problem, one));

/** Makes something for each class when it is first asked for. */
export function byClass<Made>(
  problem: RoutingProblem,
  make: (view: ClassView) => Made,
): (vehicles: VehicleClass) => Made {
  const known = new Map<number, Made>();
  return (vehicles) => {
    const key = vehicles.type * problem.depots.length + vehicles.depot;
    if (!known.has(key)) known.set(key, make(classView(problem, vehicles)));
    return known.get(key)!;
  };
}
