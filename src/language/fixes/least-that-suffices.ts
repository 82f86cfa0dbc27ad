// The fewest vehicles or stops, or the smallest capacity, with which the customers can be packed.
import { vehicleStatement } from '../../formats/write/language.js';
import { capacitiesOf, demandsOf, largest } from '../../model/feasibility/capacities.js';
import { pack, type Packing } from '../../model/feasibility/index.js';
import { packVehicles, vehiclesOf } from '../../model/feasibility/pack-vehicles.js';
import { counted } from '../../model/feasibility/wording.js';
import { countOf } from '../../model/problem.js';
import { exactQuantities, exactSum, fromUnits } from '../../model/quantities.js';
import type { Analysis } from '../analysis/analysis.js';
import type { Declared } from '../draft/draft.js';
import { type Edit, type Fix, insertAt, siteOf } from '../draft/report.js';

/** The least value in a range that packs. `proved` says that one less is known not to. */
function least(
  low: number,
  high: number,
  attempt: (value: number) => Packing,
): { value: number; proved: boolean } | undefined {
  let proved = true;
  const packs = (value: number): boolean => {
    const { verdict } = attempt(value);
    if (verdict !== 'packed') proved = verdict === 'impossible';
    return verdict === 'packed';
  };
  // The answer is most often at the low end, so the steps start small.
  let [fails, value] = [low - 1, low];
  for (let step = 1; !packs(value); step *= 4) {
    if (value >= high) return undefined;
    [fails, value] = [value, Math.min(high, value + step)];
  }
  while (value - fails > 1) {
    const middle = Math.floor((fails + value) / 2);
    if (packs(middle)) value = middle;
    else fails = middle;
  }
  return { value, proved };
}

/** Changes a statement's number, or overrides it after the import that brought it. */
function setting(declared: Declared<unknown>, property: string, value: number, statement: string): Edit {
  if (declared.source) return insertAt(declared.clause.tokens.at(-1)!.end, `\n${statement}`);
  return { ...siteOf(declared, property), text: String(value) };
}

export function fewestVehicles({ assembly: { problem }, draft }: Analysis): Fix[] {
  if (problem.kind !== 'cvrp' || problem.fleet.rule === 'unlimited') return [];
  const demands = demandsOf(problem);
  const { capacity, fleet } = problem;
  if (fleet.count > demands.length) {
    const text = `vehicles ${fleet.count}`;
    const [exactly, count] = ['exactly', 'count'].map((property) => siteOf(draft.fleet!, property));
    const edit = draft.fleet!.source
      ? setting(draft.fleet!, 'count', fleet.count, text)
      : { start: exactly.start, end: count.start, text: '' };
    const each = setting(draft.fleet!, 'count', demands.length, `vehicles exactly ${demands.length}`);
    return [
      { title: `Use at most ${counted(fleet.count, 'vehicle')}`, edits: [edit] },
      { title: `Use exactly ${counted(demands.length, 'vehicle')}`, edits: [each] },
    ];
  }
  if (largest(demands) > capacity) return [];
  const vehicles = vehiclesOf(problem, demands.length);
  const low = Math.max(1, Math.floor(exactSum(demands) / capacity));
  const found = least(low, demands.length, (count) => packVehicles(demands, { ...vehicles, count }));
  if (!found) return [];
  const statement = `vehicles ${countOf({ ...fleet, count: found.value })}`;
  const title = `Use ${counted(found.value, 'vehicle')}, ${found.proved ? 'the fewest that suffice' : 'which suffice'}`;
  return [{ title, edits: [setting(draft.fleet!, 'count', found.value, statement)] }];
}

export function fewestStops({ assembly: { problem }, draft }: Analysis): Fix[] {
  if (problem.kind !== 'cvrp' || problem.vehicle?.stops === undefined) return [];
  const demands = demandsOf(problem);
  const vehicles = vehiclesOf(problem, demands.length);
  const low = Math.ceil(demands.length / vehicles.count);
  if (low <= problem.vehicle.stops) return [];
  const found = least(low, demands.length, (stops) => packVehicles(demands, { ...vehicles, stops }));
  if (!found) return [];
  const statement = vehicleStatement(problem, { ...problem.vehicle, stops: found.value });
  const title = `Allow ${found.value} stops, ${found.proved ? 'the fewest that suffice' : 'which suffice'}`;
  return [{ title, edits: [setting(draft.vehicle!, 'stops', found.value, statement)] }];
}

/** Of every vehicle, or of the largest facility that this file declares. */
export function smallestCapacity({ assembly: { problem, facilities }, draft }: Analysis): Fix[] {
  const demands = demandsOf(problem);
  const capacities = capacitiesOf(problem);
  const local = [...facilities.keys()].filter((index) => !facilities[index].source);
  const grown = local.reduce((best, index) => (best < 0 || capacities[index] > capacities[best] ? index : best), -1);
  if (problem.kind === 'sscflp' && grown < 0) return [];

  // Every load is a whole number of the demands' last decimal place, so the least capacity is one too.
  const total = exactSum(demands);
  const { decimals } = exactQuantities(demands);
  const places = Math.max(0, Math.min(decimals, 14 - Math.ceil(Math.log10(total + 1))));
  const capacityOf = (units: number): number => fromUnits(BigInt(units), places);
  const low =
    problem.kind === 'cvrp'
      ? Math.max(largest(demands), total / capacities.length)
      : Math.max(capacities[grown], capacities[grown] + total - exactSum(capacities));
  const found = least(Math.max(1, Math.floor(low * 10 ** places) - 1), Math.ceil(total * 10 ** places) + 1, (units) =>
    problem.kind === 'cvrp'
      ? packVehicles(demands, { ...vehiclesOf(problem, demands.length), capacity: capacityOf(units) })
      : pack(demands, capacities.with(grown, capacityOf(units))),
  );
  if (!found) return [];
  const capacity = capacityOf(found.value);
  const quality = found.proved && places === decimals ? 'the smallest that suffices' : 'which suffices';
  const target = problem.kind === 'cvrp' ? draft.capacity! : facilities[grown];
  const title = `Raise the capacity${problem.kind === 'cvrp' ? '' : ` of ${facilities[grown].name}`} to ${capacity}, ${quality}`;
  return [{ title, edits: [setting(target, 'capacity', capacity, `capacity ${capacity}`)] }];
}
