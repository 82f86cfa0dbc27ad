// What the map says about a place or a part: a title, then facts.
import type { SolveResult } from '../../model/result.js';
import { timetablesOf } from '../../model/timetables.js';
import { count, formatNumber, formatQuantity } from '../numbers.js';
import { hoursFacts, routeFacts, visitFacts } from '../time-facts.js';
import type { Layer, Scene } from './scene.js';

export const LAID_OUT_NOTE = 'Without coordinates, places are laid out from the matrix. Positions are approximate.';

export type PlanFacts = Pick<SolveResult, 'routes' | 'assignments'>;

export function describePart(scene: Scene, layer: Layer, plan: PlanFacts, index: number): string[] {
  const { start, customers, weight, detours } = layer.parts[index];
  const size = count(customers.length, scene.routing ? 'stop' : 'customer');
  if (layer.fractional) {
    const brought = [...(detours ?? [])].map((node) => scene.names[node]).join(', ');
    const title = scene.routing ? 'Route of the LP' : `${scene.names[start]} in the LP`;
    return [title, `weight ${formatNumber(weight)}`, size, ...(brought ? [`detours to ${brought}`] : [])];
  }
  const { load, cost } = (plan.routes ?? plan.assignments ?? [])[index];
  const capacity = scene.instance.capacity ?? scene.instance.facilities[start - scene.firstSite].capacity;
  const title = scene.routing ? `Route ${index + 1}` : scene.names[start];
  return [
    title,
    size,
    `load ${formatQuantity(load)} of ${formatQuantity(capacity)}`,
    `cost ${formatNumber(cost)}`,
    ...routeFacts(plan, index, scene.instance),
  ];
}

export function describeNode(
  scene: Scene,
  layer: Layer,
  plan: PlanFacts,
  prices: SolveResult['prices'],
  node: number,
): string[] {
  const { kind, index } = scene.placeOf(node);
  const name = scene.names[node];
  const part = layer.fractional ? undefined : layer.parts[layer.partOf[node]];
  if (kind === 'depot')
    return [name, index === 0 ? 'depot' : 'end depot', ...hoursFacts(scene.instance.depots[index], 'loading')];
  if (kind === 'facility') {
    const { capacity, cost } = scene.instance.facilities[index];
    if (part) return describePart(scene, layer, plan, layer.partOf[node]);
    const closed = layer.parts.length > 0 && !layer.fractional ? ['closed'] : [];
    return [name, ...closed, `capacity ${formatQuantity(capacity)}`, `costs ${formatNumber(cost)} to open`];
  }
  const facts = [name, `demand ${formatQuantity(scene.instance.customers[index].demand)}`];
  const [route, order] = [layer.partOf[node], (part?.customers.indexOf(node) ?? -1) + 1];
  if (part && scene.routing) facts.push(`stop ${order} of route ${route + 1}`);
  else if (part) facts.push(`served by ${scene.names[part.start]}`);
  const timetables = part && timetablesOf(plan, scene.instance);
  facts.push(
    ...(timetables
      ? visitFacts(timetables[route].visits[order], timetables)
      : hoursFacts(scene.instance.customers[index])),
  );
  if (prices && Object.hasOwn(prices, name)) facts.push(`price ${formatNumber(prices[name])}`);
  return facts;
}
