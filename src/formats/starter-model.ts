// A first model for a file that the user already has. It names the file, so later changes to the data carry over.
import type { Diagnostic } from '../model/diagnostic.js';
import type { Customer, Facility, Place, Point, Problem } from '../model/problem.js';
import { isTableName, readInstance } from './instance.js';
import { writeNumber } from './numbers.js';
import { reading } from './reporter.js';
import { openTable } from './table/open-table.js';
import { holds } from './table/place-sheet.js';
import { readPlaces, type PlaceTable } from './table/places.js';
import { writePlace } from './write/language.js';

/** What a table of stops cannot say. An answer of undefined cancels. */
export interface Questions {
  /** `centre` is the middle of the customers. */
  depotPoint(centre: Point, geographic: boolean): Promise<Point | undefined>;
  depotName(): Promise<string | undefined>;
  capacity(largestDemand: number): Promise<number | undefined>;
  /** A path from the model's folder. */
  otherFile(holding: 'distances' | 'service costs' | 'customers' | 'facilities'): Promise<string | undefined>;
  kind(): Promise<Problem['kind'] | undefined>;
}

export interface Starter {
  kind: Problem['kind'];
  text: string;
}

class Cancelled extends Error {}

async function answer<Value>(question: Promise<Value | undefined>): Promise<Value> {
  const value = await question;
  if (value === undefined) throw new Cancelled();
  return value;
}

const path = (file: string): string => `"${file.replaceAll('"', '\\"')}"`;

const isPlaced = ({ rows, depots }: PlaceTable<Place>): boolean => [...rows, ...depots].every(({ at }) => at);

const metricLine = ({ geographic }: PlaceTable<Place>): string => `distance ${geographic ? 'geographic' : 'euclidean'}`;

async function askDepot(table: PlaceTable<Customer>, ask: Questions): Promise<Place> {
  if (!isPlaced(table)) return { name: await answer(ask.depotName()) };
  const middle = (axis: 'x' | 'y'): number =>
    Number((table.rows.reduce((sum, { at }) => sum + at![axis], 0) / table.rows.length).toPrecision(6));
  let name = 'Depot';
  while (table.rows.some((row) => row.name === name)) name = `Our ${name}`;
  return { name, at: await answer(ask.depotPoint({ x: middle('x'), y: middle('y') }, table.geographic)) };
}

async function routingLines(table: PlaceTable<Customer>, name: string, ask: Questions): Promise<string[]> {
  const depots = table.depots.map((depot) => `${depot.end ? 'end ' : ''}depot ${writePlace(depot)}`);
  if (table.depots.every(({ end }) => end)) depots.unshift(`depot ${writePlace(await askDepot(table, ask))}`);
  const capacity = await answer(ask.capacity(Math.max(...table.rows.map(({ demand }) => demand))));
  return [
    ...depots,
    'vehicles unlimited',
    `capacity ${writeNumber(capacity)}`,
    isPlaced(table) ? metricLine(table) : `distance matrix from ${path(await answer(ask.otherFile('distances')))}`,
    '',
    `customers from ${path(name)}`,
  ];
}

async function locationLines(tables: Tables, name: string, ask: Questions): Promise<string[]> {
  const lines: string[] = [];
  for (const role of ['facilities', 'customers'] as const) {
    lines.push(`${role} from ${path(tables[role] ? name : await answer(ask.otherFile(role)))}`);
  }
  const table = (tables.facilities ?? tables.customers)!;
  return isPlaced(table)
    ? [...lines, '', metricLine(table), 'service 1 per distance']
    : [...lines, '', `service matrix from ${path(await answer(ask.otherFile('service costs')))}`];
}

interface Tables {
  customers?: PlaceTable<Customer>;
  facilities?: PlaceTable<Facility>;
}

function starter(kind: Problem['kind'], name: string, lines: string[]): Starter {
  return { kind, text: [`${kind} ${JSON.stringify(name.replace(/\.\w+$/, ''))}`, '', ...lines, ''].join('\n') };
}

async function fromTables(tables: Tables, name: string, ask: Questions): Promise<Starter> {
  const kind = tables.facilities ? 'sscflp' : tables.customers!.depots.length > 0 ? 'cvrp' : await answer(ask.kind());
  const lines = kind === 'cvrp' ? routingLines(tables.customers!, name, ask) : locationLines(tables, name, ask);
  return starter(kind, name, await lines);
}

/** `name` is the file's name, and the model is to lie beside it. No starter and no error means cancelled. */
export async function starterModel(
  bytes: Uint8Array,
  name: string,
  ask: Questions,
): Promise<{ starter?: Starter; diagnostics: Diagnostic[] }> {
  if (!isTableName(name)) {
    const { model, diagnostics } = await readInstance(bytes, name);
    if (!model) return { diagnostics };
    const example = model.problem.kind === 'cvrp' ? ', as "vehicles 5" would' : '';
    const lines = [
      ...model.notes.map((note) => `// ${note}`),
      `import ${path(name)}`,
      '',
      `// Statements here override the file or add to it${example}.`,
    ];
    return { starter: starter(model.problem.kind, name, lines), diagnostics };
  }
  const { value: tables, diagnostics } = await reading(bytes, name, async (reporter): Promise<Tables> => {
    const sheets = await openTable(bytes, reporter);
    const facilities = holds(sheets, 'facilities')
      ? readPlaces<Facility>(sheets, 'facilities', {}, reporter)
      : undefined;
    if (facilities && !holds(sheets, 'customers')) return { facilities };
    return { facilities, customers: readPlaces<Customer>(sheets, 'customers', {}, reporter) };
  });
  try {
    return { starter: tables && (await fromTables(tables, name, ask)), diagnostics };
  } catch (error) {
    if (error instanceof Cancelled) return { diagnostics };
    throw error;
  }
}
