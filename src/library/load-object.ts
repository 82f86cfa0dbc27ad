// Turns a problem that a program built into a model, with the checks that a file gets.
import { LIMITS } from '../formats/limits.js';
import { rangeFault } from '../formats/numbers.js';
import { applyOverrides } from '../formats/overrides.js';
import { overLimit } from '../formats/reporter.js';
import { counted } from '../model/number-text.js';
import { unplacedError, type DiagnosticCode } from '../model/diagnostic.js';
import { diagnosePlan, diagnoseProblem } from '../model/feasibility/index.js';
import type { LoadResult, Model } from '../model/model.js';
import type { Plan } from '../model/plan.js';
import type { LocationProblem, Matrix, Metric, Place, Problem, RoutingProblem } from '../model/problem.js';
import { InputError, parse, PROBLEM, type Controls, type ProblemFields } from './schemas.js';

type RoutingFields = Extract<ProblemFields, { kind: 'cvrp' }>;
type LocationFields = Extract<ProblemFields, { kind: 'sscflp' }>;

/** Places by their path in the input, for messages. */
type Paths = [path: string, place: Place][];

function refuse(code: DiagnosticCode, message: string): never {
  throw new InputError([unplacedError(code, message)]);
}

function limit(what: 'customers' | 'facilities' | 'matrixEntries', amount: number): void {
  if (amount > LIMITS[what]) refuse('too-large', overLimit(what, amount));
}

function named<Item extends Partial<Place>>(items: Item[], key: 'customers' | 'facilities'): (Item & Place)[] {
  limit(key, items.length);
  if (items.length === 0) refuse('missing', `input.${key} is empty.`);
  const firstUse = new Map<string, number>();
  return items.map((item, index) => {
    const { name = String(index + 1) } = item;
    if (firstUse.has(name)) {
      refuse('duplicate-name', `input.${key}[${index}] is named "${name}", as input.${key}[${firstUse.get(name)}] is.`);
    }
    firstUse.set(name, index);
    return { ...item, name };
  });
}

const pathsOf = (places: Place[], key: string): Paths => places.map((place, index) => [`${key}[${index}]`, place]);

function checkCoordinates(places: Paths, metric: Metric): void {
  for (const [path, { at }] of places) {
    if (!at) refuse('missing', `input.${path}.at is missing: without a matrix, every place needs coordinates.`);
    if (metric === 'geographic' && (Math.abs(at.x) > 90 || Math.abs(at.y) > 180)) {
      refuse('bad-value', `input.${path}.at must be a latitude from -90 to 90, then a longitude from -180 to 180.`);
    }
  }
}

function matrixOf(rows: unknown[], key: string, [height, width]: number[], shape: string): Matrix {
  limit('matrixEntries', height * width);
  if (rows.length !== height)
    refuse('matrix-shape', `input.${key} has ${counted(rows.length, 'row')}, not ${height}: ${shape}.`);
  const values = new Float64Array(height * width);
  for (let from = 0; from < height; from++) {
    const row = rows[from] as ArrayLike<unknown> | undefined;
    if (row?.length !== width) refuse('matrix-shape', `input.${key}[${from}] must be ${width} numbers: ${shape}.`);
    for (let to = 0; to < width; to++) {
      const value = row[to];
      if (typeof value !== 'number' || rangeFault(value, false)) {
        refuse('bad-value', `input.${key}[${from}][${to}] must be a number from 0 to 1e15, not ${String(value)}.`);
      }
      values[from * width + to] = value;
    }
  }
  return { kind: 'matrix', values };
}

function vehiclesOf(fields: RoutingFields): Pick<RoutingProblem, 'capacity' | 'fleet' | 'vehicle'> {
  const { capacity, vehicles = { rule: 'unlimited' }, vehicleTypes } = fields;
  if (!vehicleTypes) return { capacity: capacity ?? refuse('missing', 'input.capacity is missing.'), fleet: vehicles };
  const short = (['capacity', 'vehicles'] as const).find((key) => fields[key] !== undefined);
  if (short) refuse('duplicate-name', `input.${short} is the short form of input.vehicleTypes. Give one or the other.`);
  if (vehicleTypes.length === 0) refuse('missing', 'input.vehicleTypes is empty.');
  if (vehicleTypes.length > 1) refuse('unsupported', 'input.vehicleTypes[1] is not supported: a problem has one type.');
  const [{ name, count, stops, ...type }] = vehicleTypes;
  return { capacity: type.capacity, fleet: count, vehicle: { name, ...(stops && { stops }) } };
}

function routingProblem(fields: RoutingFields): RoutingProblem {
  const customers = named(fields.customers, 'customers');
  const depot = { ...fields.depot, name: fields.depot.name ?? 'Depot' };
  const endDepot = fields.endDepot && { ...fields.endDepot, name: fields.endDepot.name ?? 'End depot' };
  const base = { kind: fields.kind, depot, endDepot, customers, ...vehiclesOf(fields) };
  const places: Paths = [['depot', depot], ...pathsOf(customers, 'customers')];
  if (endDepot) places.push(['endDepot', endDepot]);
  if (Array.isArray(fields.distance)) {
    const shape = `a row and a column for the depot${endDepot ? ', each customer and the end depot' : ' and each customer'}`;
    return { ...base, distance: matrixOf(fields.distance, 'distance', [places.length, places.length], shape) };
  }
  checkCoordinates(places, fields.distance);
  return { ...base, distance: { kind: fields.distance, rounding: 'none' } };
}

function locationProblem({ kind, service, distance, ...lists }: LocationFields): LocationProblem {
  const [facilities, customers] = [named(lists.facilities, 'facilities'), named(lists.customers, 'customers')];
  const base = { kind, facilities, customers };
  if (Array.isArray(service)) {
    const shape = 'a row for each facility, and a column for each customer';
    return { ...base, service: matrixOf(service, 'service', [facilities.length, customers.length], shape) };
  }
  checkCoordinates([...pathsOf(facilities, 'facilities'), ...pathsOf(customers, 'customers')], distance);
  return { ...base, service: { kind: 'distance', distance: { kind: distance, rounding: 'none' }, ...service } };
}

function finder(places: Place[], what: string): (name: string) => number {
  const indices = new Map(places.map(({ name }, index) => [name, index]));
  return (name) => indices.get(name) ?? refuse('unknown-name', `input.plan names "${name}", which is not a ${what}.`);
}

function planOf(fields: ProblemFields, problem: Problem): Plan | undefined {
  if (!fields.plan) return undefined;
  const customer = finder(problem.customers, 'customer');
  if (fields.kind === 'cvrp') return { kind: 'cvrp', routes: fields.plan.map(({ stops }) => stops.map(customer)) };
  const site = finder((problem as LocationProblem).facilities, 'facility');
  const assignments = fields.plan.map((part) => ({
    facility: site(part.facility),
    customers: part.customers.map(customer),
  }));
  return { kind: 'sscflp', assignments };
}

/** Throws an InputError where the object is not a whole problem. */
export function loadObject(input: unknown, { vehicles, capacity, rounding, format, planFile }: Controls): LoadResult {
  if (typeof input !== 'object' || input === null) {
    refuse('bad-value', `input must be a path, { text } or a problem object, not ${String(input)}.`);
  }
  const fields = parse(PROBLEM, input, 'input');
  if (format) refuse('option', 'options.format is for files and texts.');
  if (planFile !== undefined) refuse('option', 'options.planFile is for files and texts; an object has input.plan.');
  if (vehicles && fields.kind === 'sscflp') refuse('option', 'A facility location problem has no vehicles to set.');

  const start = { file: '', line: 1, column: 1 };
  const written: Model = {
    title: fields.title,
    problem: fields.kind === 'cvrp' ? routingProblem(fields) : locationProblem(fields),
    options: {},
    notes: [],
    sources: { start, customers: [], facilities: [] },
  };
  const model = applyOverrides(written, { vehicles, capacity, rounding: rounding ?? fields.rounding });
  const plan = planOf(fields, model.problem);
  const planFaults = plan ? diagnosePlan(model.problem, plan, { start }) : [];
  return {
    model: { ...model, plan: planFaults.length === 0 ? plan : undefined },
    diagnostics: [...diagnoseProblem(model.problem, model.sources), ...planFaults],
    files: [],
  };
}
