import { endNode, nodeDistance } from '../../model/distances.js';
import type { RoutingProblem } from '../../model/problem.js';
import { writeNumber } from '../numbers.js';
import { WEIGHT_TYPES } from '../vrplib/keywords.js';
import { linesOf, lostExtras, matrixRows, type Writable, type Written } from './written.js';

/** For each node of the file, its node in the problem. Names that are node numbers already are kept. */
function nodeOrder({ depot, customers }: RoutingProblem): { order: number[]; keepsNames: boolean } {
  const names = [depot, ...customers].map(({ name }) => name);
  const plain = [...names.keys()];
  const moved = plain.slice(1).toSpliced(Number(depot.name) - 1, 0, 0);
  const keepsNames = moved.every((node, index) => names[node] === String(index + 1));
  return { order: keepsNames ? moved : plain, keepsNames };
}

function weightType({ distance, endDepot }: RoutingProblem): string | undefined {
  if (distance.kind === 'matrix' || endDepot) return undefined;
  return [...WEIGHT_TYPES].find(
    ([, { kind, rounding }]) => kind === distance.kind && rounding === distance.rounding,
  )?.[0];
}

export function writeVrplib(model: Writable, problem: RoutingProblem): Written {
  const { fleet, endDepot } = problem;
  const { order, keepsNames } = nodeOrder(problem);
  const nodes = order.map((node) => (node === 0 ? { ...problem.depot, demand: 0 } : problem.customers[node - 1]));
  const type = weightType(problem);
  const placed = nodes.every(({ at }) => at);

  const distance = nodeDistance(problem);
  // A route only ever arrives at the end depot, so the depot's column can stand for it.
  const cost = (from: number, to: number): number =>
    from === to ? 0 : distance(order[from], order[to] || endNode(problem));
  const weights = type ? [] : matrixRows(nodes.length, nodes.length, cost);
  const symmetric = type || order.every((_, from) => order.every((_, to) => cost(from, to) === cost(to, from)));
  const points = placed ? nodes.map(({ at }, index) => `${index + 1} ${writeNumber(at!.x)} ${writeNumber(at!.y)}`) : [];

  const text = linesOf([
    ...(model.title ? [`NAME : ${model.title.replace(/\p{Cc}/gu, ' ')}`] : []),
    `TYPE : ${symmetric ? 'CVRP' : 'ACVRP'}`,
    `DIMENSION : ${nodes.length}`,
    `CAPACITY : ${writeNumber(problem.capacity)}`,
    ...(fleet.rule === 'unlimited' ? [] : [`VEHICLES : ${fleet.count}`]),
    ...(type
      ? [`EDGE_WEIGHT_TYPE : ${type}`, 'NODE_COORD_SECTION', ...points]
      : [
          'EDGE_WEIGHT_TYPE : EXPLICIT',
          'EDGE_WEIGHT_FORMAT : FULL_MATRIX',
          `DISPLAY_DATA_TYPE : ${placed ? 'TWOD_DISPLAY' : 'NO_DISPLAY'}`,
          'EDGE_WEIGHT_SECTION',
          ...weights,
          ...(placed ? ['DISPLAY_DATA_SECTION', ...points] : []),
        ]),
    'DEMAND_SECTION',
    ...nodes.map(({ demand }, index) => `${index + 1} ${writeNumber(demand)}`),
    'DEPOT_SECTION',
    String(order.indexOf(0) + 1),
    '-1',
    'EOF',
  ]);
  const losses = [
    !keepsNames && 'VRPLIB cannot hold names: the depot is node 1, and the customers follow in order.',
    fleet.rule === 'exactly' &&
      `VRPLIB cannot say "exactly": VEHICLES means at most. Solve it with --vehicles "exactly ${fleet.count}".`,
    endDepot && `VRPLIB has one depot: the distances to ${endDepot.name} are written as those back to the depot.`,
    !type &&
      !endDepot &&
      problem.distance.kind !== 'matrix' &&
      'VRPLIB has no name for these distances, so they are written as a matrix.',
    !placed && nodes.some(({ at }) => at) && 'VRPLIB cannot hold coordinates for only some of the places.',
  ].filter((loss) => typeof loss === 'string');
  return { text, losses: [...losses, ...lostExtras(model, 'VRPLIB')] };
}
