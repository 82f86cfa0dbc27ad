import type { Diagnostic } from '../../model/diagnostic.js';
import type { Model } from '../../model/model.js';
import type { Customer, Facility, Matrix, MetricDistance, Place, Problem } from '../../model/problem.js';
import { applyOverrides, type Overrides } from '../overrides.js';
import { FILE_START, quoted, reading, type Reporter } from '../reporter.js';
import type { MatrixNames } from './matrix-names.js';
import { matrixFrom } from './matrix.js';
import { openTable } from './open-table.js';
import { holds } from './place-columns.js';
import { readPlaces, type PlaceTable, type Sourced } from './places.js';
import type { Sheet } from './sheet.js';

export interface TableFile {
  file: string;
  bytes: Uint8Array;
}

export interface TableOptions extends Overrides {
  /** Location if absent and there are facilities. */
  kind?: Problem['kind'];
  /** The name of the row that is the depot. */
  depot?: string;
  /** Where they are not in the main table. */
  facilities?: TableFile;
  matrix?: TableFile;
}

const unsourced = <Item extends Place>(row: Sourced<Item>): Item =>
  Object.fromEntries(Object.entries(row).filter(([key]) => key !== 'source' && key !== 'end')) as Item;

/** Reads a further file, whose diagnostics join those of the main one. */
async function readOther<Value>(
  { file, bytes }: TableFile,
  main: Reporter,
  read: (sheets: Sheet[], reporter: Reporter) => Value,
): Promise<Value> {
  const { value, diagnostics } = await reading(bytes, file, async (reporter) =>
    read(await openTable(bytes, reporter), reporter),
  );
  main.adopt(diagnostics);
  return value!;
}

async function readDistance(
  tables: PlaceTable<Place>[],
  names: MatrixNames,
  matrix: TableFile | undefined,
  reporter: Reporter,
): Promise<MetricDistance | Matrix> {
  if (matrix)
    return {
      kind: 'matrix',
      values: await readOther(matrix, reporter, (sheets, own) => matrixFrom(sheets, names, own)),
    };
  const lost = tables.flatMap(({ rows, depots }) => [...depots, ...rows]).find(({ at }) => !at);
  if (lost) {
    const message = `${quoted(lost.name)} has no coordinates. Give them, or give the distances with --matrix.`;
    reporter.adopt([{ severity: 'error', code: 'missing', message, ...lost.source }]);
  }
  if (tables.some(({ geographic }) => geographic !== tables[0].geographic)) {
    reporter.fail('bad-value', 'One table has latitude and longitude, and the other x and y.');
  }
  return { kind: tables[0].geographic ? 'geographic' : 'euclidean', rounding: 'none' };
}

async function routingProblem(
  table: PlaceTable<Customer>,
  options: TableOptions,
  reporter: Reporter,
): Promise<Problem> {
  const [starts, ends] = [false, true].map((end) => table.depots.filter((depot) => depot.end === end));
  if (options.depot !== undefined && !starts.some(({ name }) => name === options.depot)) {
    reporter.fail('unknown-name', `No row is named ${quoted(options.depot)}.`);
  }
  const second = starts[1] ?? ends[1];
  if (second)
    reporter.fail(
      'unsupported',
      `${quoted(second.name)} makes several depots, which Detour does not support.`,
      second.source,
    );
  if (starts.length === 0) {
    reporter.error(
      'missing',
      'No row is the depot. Name one with --depot, or give it the type "depot" and no demand.',
      FILE_START,
    );
  }
  if (options.capacity === undefined)
    reporter.error('missing', 'A table has no vehicle capacity: give --capacity.', FILE_START);
  reporter.stopIfFailed();
  const places = {
    depot: unsourced<Place>(starts[0]),
    ...(ends[0] && { endDepot: unsourced<Place>(ends[0]) }),
    customers: table.rows.map(unsourced),
  };
  const names = [starts[0], ...table.rows, ...ends].map(({ name }) => name);
  const distance = await readDistance([table], { places: names }, options.matrix, reporter);
  return { kind: 'cvrp', ...places, capacity: options.capacity!, fleet: { rule: 'unlimited' }, distance };
}

async function build(sheets: Sheet[], options: TableOptions, reporter: Reporter): Promise<Model> {
  const kind = options.kind ?? (options.facilities || holds(sheets, 'facilities') ? 'sscflp' : 'cvrp');
  const customers = readPlaces<Customer>(sheets, 'customers', { depot: options.depot }, reporter);
  const sources = {
    start: reporter.position(FILE_START),
    customers: customers.rows.map(({ source }) => source),
    facilities: [],
  };
  if (kind === 'cvrp')
    return { problem: await routingProblem(customers, options, reporter), options: {}, notes: [], sources };

  const readSites = (from: Sheet[], own: Reporter): PlaceTable<Facility> => readPlaces(from, 'facilities', {}, own);
  const sites = options.facilities
    ? await readOther(options.facilities, reporter, readSites)
    : readSites(sheets, reporter);
  const [facilities, served] = [sites, customers].map(({ rows }) => rows.map(({ name }) => name));
  const distance = await readDistance([sites, customers], { facilities, customers: served }, options.matrix, reporter);
  const service =
    distance.kind === 'matrix' ? distance : ({ kind: 'distance', distance, rate: 1, perUnit: false } as const);
  return {
    problem: { kind, facilities: sites.rows.map(unsourced), customers: customers.rows.map(unsourced), service },
    options: {},
    notes: [],
    sources: { ...sources, facilities: sites.rows.map(({ source }) => source) },
  };
}

/** A whole problem from tables alone. What a table cannot say comes from the options. */
export async function readTableModel(
  { file, bytes }: TableFile,
  options: TableOptions,
): Promise<{ model?: Model; diagnostics: Diagnostic[] }> {
  const { value, diagnostics } = await reading(bytes, file, async (reporter) =>
    build(await openTable(bytes, reporter), options, reporter),
  );
  return { model: value && applyOverrides(value, options), diagnostics };
}
