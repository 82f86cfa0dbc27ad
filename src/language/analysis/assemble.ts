// From a draft to a problem. A draft with mistakes still gives one, of its sound parts, for the checks that remain.
import { nameIndex } from '../../model/former-names.js';
import type { LocationProblem, Matrix, MetricDistance, Place, Problem, RoutingProblem } from '../../model/problem.js';
import { minutesOf } from '../../model/time-units.js';
import { type Axis, oblongMatrix, pick, squareMatrix } from '../checks/matrix-shape.js';
import { needsCoordinates } from '../checks/missing.js';
import { hasTravelTimes } from '../checks/travel-time.js';
import type { Assembly } from '../draft/assembly.js';
import { type Declared, type Draft, type Grid, isInDegrees, type Member, placesOf } from '../draft/draft.js';
import { type Report, siteOf } from '../draft/report.js';

const STRAIGHT_LINE: MetricDistance = { kind: 'euclidean', rounding: 'none' };

const sound = <Value extends Place>(members: Member<Value>[]): Member<Value>[] => members.filter(({ value }) => value);
const soundIndices = (members: Member[]): number[] => [...members.keys()].filter((index) => members[index].value);
const isGrid = (declared?: Declared<{ kind: string }>): declared is Declared<Grid> => declared?.value?.kind === 'grid';
const allPlaced = (members: Member[]): boolean => members.every(({ value }) => !value || value.at);

function valuesOf<Value extends Place>(members: Member<Value>[], hasCosts: boolean): Value[] {
  return members.map(({ value }) => (hasCosts ? value! : { ...value!, at: { x: 0, y: 0 } }));
}

/** The part of a matrix over all members that belongs to the sound ones. */
function soundPart(values: Float64Array, rows: Member[], columns: Member[]): Float64Array {
  const grid = { values, height: rows.length, width: columns.length };
  return pick(grid, soundIndices(rows), soundIndices(columns));
}

const hasSoundDepots = ({ depot, endDepot }: Draft): boolean => !!depot?.value && (!endDepot || !!endDepot.value);

function nodeMatrix(matrix: Declared<{ kind: string }> | undefined, draft: Draft, report: Report): Matrix | undefined {
  if (!isGrid(matrix) || draft.gaps.size > 0) return undefined;
  const places = placesOf(draft);
  const values = squareMatrix(matrix, { members: places, noun: 'depot or customer' }, report);
  // Tables often put a huge number on the diagonal, which no route uses.
  const withZeros = values && places.some((_, node) => values[node * (places.length + 1)] !== 0);
  const clean = withZeros ? values.map((value, cell) => (cell % (places.length + 1) === 0 ? 0 : value)) : values;
  return clean && { kind: 'matrix', values: soundPart(clean, places, places) };
}

function routingDistance(draft: Draft, report: Report): RoutingProblem['distance'] | undefined {
  const { distance } = draft;
  const places = placesOf(draft);
  if (!hasSoundDepots(draft)) return undefined;
  if (needsCoordinates(draft))
    return allPlaced(places) ? ((distance?.value as MetricDistance) ?? STRAIGHT_LINE) : undefined;
  return nodeMatrix(distance, draft, report);
}

function routingTime(draft: Draft, report: Report): Matrix | undefined {
  const { unit = 'min' } = draft.time ?? {};
  const written = hasSoundDepots(draft) ? nodeMatrix(draft.time, draft, report) : undefined;
  return written && unit !== 'min'
    ? { ...written, values: written.values.map((value) => minutesOf(value, unit)) }
    : written;
}

/** A distance matrix in a location model is laid out like a service matrix, or is square over all places. */
function locationDistances(matrix: Declared<Grid>, from: Axis, to: Axis, report: Report): Float64Array | undefined {
  const grid = matrix.value!;
  const [facilities, customers] = [from, to].map(({ members }) => nameIndex(members, []));
  const hasCustomerRows = grid.rows.some(
    ({ name }) => facilities.indexOf(name) === undefined && customers.indexOf(name) !== undefined,
  );
  if (grid.columns || !hasCustomerRows) return oblongMatrix(matrix, from, to, report);
  const members = [...from.members, ...to.members];
  const values = squareMatrix(matrix, { members, noun: 'facility or customer' }, report);
  const columns = to.members.map((_, index) => from.members.length + index);
  return values && pick({ values, height: members.length, width: members.length }, [...from.members.keys()], columns);
}

function locationService(draft: Draft, report: Report): LocationProblem['service'] | undefined {
  const { distance, service, facilities, customers } = draft;
  const from = { members: facilities, noun: 'facility' };
  const to = { members: customers, noun: 'customer' };
  if (service && !service.value) return undefined;
  if (isGrid(service) && distance && !distance.source) {
    report.warn('option', "'distance' has no effect, since a matrix gives the service costs.", siteOf(distance));
  }
  const rate = service?.value?.kind === 'rate' ? service.value.rate : 1;
  const perUnit = service?.value?.perUnit ?? false;
  if (needsCoordinates(draft)) {
    const metric = (distance?.value as MetricDistance) ?? STRAIGHT_LINE;
    return allPlaced([...facilities, ...customers]) ? { kind: 'distance', distance: metric, rate, perUnit } : undefined;
  }
  if (draft.gaps.size > 0) return undefined;
  const weight = (cell: number): number =>
    rate * (perUnit ? (customers[cell % customers.length].value?.demand ?? 0) : 1);
  const written = isGrid(service)
    ? oblongMatrix(service, from, to, report)
    : isGrid(distance) && locationDistances(distance, from, to, report);
  if (!written) return undefined;
  const values = rate === 1 && !perUnit ? written : written.map((value, cell) => value * weight(cell));
  return { kind: 'matrix', values: soundPart(values, facilities, customers) };
}

export function assemble(draft: Draft, report: Report): Assembly {
  const customers = sound(draft.customers);
  const facilities = sound(draft.facilities);
  const mapped = (isGeographic: boolean): Pick<Problem, 'degrees'> =>
    !isGeographic && isInDegrees(draft) ? { degrees: true } : {};
  if (draft.kind === 'sscflp') {
    const service = locationService(draft, report);
    const hasCosts = service !== undefined;
    const problem: LocationProblem = {
      kind: 'sscflp',
      facilities: valuesOf(facilities, hasCosts),
      customers: valuesOf(customers, hasCosts),
      service: service ?? { kind: 'distance', distance: STRAIGHT_LINE, rate: 0, perUnit: false },
      ...mapped(service?.kind === 'distance' && service.distance.kind === 'geographic'),
    };
    const hasCapacities =
      facilities.length > 0 && facilities.length === draft.facilities.length && !draft.gaps.has('facilities');
    return { problem, customers, facilities, hasCapacities, hasCosts, hasTimes: false };
  }
  const distance = routingDistance(draft, report);
  const hasCosts = distance !== undefined;
  const time = routingTime(draft, report);
  const speed = draft.speed?.value;
  const problem: RoutingProblem = {
    kind: 'cvrp',
    depot: hasCosts ? draft.depot!.value! : { name: '', at: { x: 0, y: 0 } },
    ...(hasCosts && draft.endDepot && { endDepot: draft.endDepot.value }),
    customers: valuesOf(customers, hasCosts),
    capacity: draft.capacity?.value ?? Number.MAX_SAFE_INTEGER,
    fleet: draft.fleet?.value ?? { rule: 'unlimited' },
    ...(draft.vehicle?.value && { vehicle: draft.vehicle.value }),
    distance: distance ?? STRAIGHT_LINE,
    ...(hasCosts && time ? { time } : speed !== undefined && { speed }),
    ...mapped(distance?.kind === 'geographic'),
  };
  const hasCapacities = draft.capacity?.value !== undefined;
  const hasTimes = hasCosts && hasTravelTimes(draft) && (!draft.time || time !== undefined);
  return { problem, customers, facilities, hasCapacities, hasCosts, hasTimes };
}
