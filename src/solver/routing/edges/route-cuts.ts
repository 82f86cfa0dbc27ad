// The rules that links do not see: time and range, and the load of one class among several. These rows are weak, but
// they let branch and cut finish wherever such a rule hardly binds.
import type { Split } from '../../tree/strong-branching.js';
import type { Axis } from '../network/axis.js';
import type { Fleet, Tour } from '../network/fleet.js';
import type { Network } from '../network/network.js';
import { PathRow, UseRow, type LinkRow } from './link-rows.js';
import type { Traffic } from './traffic.js';

/** Capacity cuts say more of a sole network's budgets. */
export function useRowsOf({ networks, sole }: Fleet): LinkRow[] {
  return networks.flatMap((network) =>
    network.resources.axes
      .map((axis) => ({ axis, room: network.resources.roomOn(axis) }))
      .filter(({ axis, room }) => (axis.hasLegs || !sole) && room > 0)
      .map(({ axis, room }) => new UseRow(network, axis, room)),
  );
}

/** The place by which a path is too late, however soon it starts. Infinite if it never is. */
function firstLatePlace(axis: Axis, nodes: number[], start: number): number {
  const end = axis.sizes.length;
  let used = nodes[start] === end ? 0 : axis.opens[nodes[start]] + axis.sizes[nodes[start]];
  for (let place = start + 1; place < nodes.length; place++) {
    const to = nodes[place];
    used += axis.leg(nodes[place - 1], to);
    if (used > (to === end ? axis.limit : axis.closes[to])) return place;
    if (to !== end) used = Math.max(used, axis.opens[to]) + axis.sizes[to];
  }
  return Infinity;
}

/** The shortest parts of a forbidden route that no route can have (Ascheuer, Fischetti and Grötschel 2001). */
function forbiddenPaths({ resources, source }: Network, customers: number[]): number[][] {
  const nodes = [source, ...customers, source];
  const ends = nodes.map((_, start) => Math.min(...resources.axes.map((axis) => firstLatePlace(axis, nodes, start))));
  const paths = ends.flatMap((end, start) => (end < (ends[start + 1] ?? 0) ? [nodes.slice(start, end + 1)] : []));
  return paths.length > 0 ? paths : [nodes];
}

function forbiddenDirections({ networks }: Fleet, chains: Tour[]): Tour[] {
  return chains
    .flatMap(({ variant, customers }) =>
      [customers, customers.toReversed()].map((way) => ({ variant, customers: way })),
    )
    .filter(({ variant, customers }) => networks.at(variant)?.allows(customers) === false);
}

/** For a solution whose edges are whole. */
export function pathCuts(fleet: Fleet, chains: Tour[], traffic: Traffic): LinkRow[] {
  return forbiddenDirections(fleet, chains)
    .flatMap(({ variant, customers }) =>
      forbiddenPaths(fleet.networks[variant], customers).map(
        (nodes) => new PathRow(variant, nodes, fleet.size, -Infinity, nodes.length - 2),
      ),
    )
    .filter((row) => traffic.breaks(row, 1e-3));
}

/** The same solution may drive a chain partly each way. */
export function directionSplits(fleet: Fleet, chains: Tour[], traffic: Traffic): Split<LinkRow>[] {
  return forbiddenDirections(fleet, chains)
    .map(({ variant, customers }): Split<LinkRow> => {
      const arc = [fleet.customerCount, customers[0]];
      return [new PathRow(variant, arc, fleet.size, -Infinity, 0), new PathRow(variant, arc, fleet.size, 1, Infinity)];
    })
    .filter((split) => split.every((row) => traffic.breaks(row, 1e-6)));
}
