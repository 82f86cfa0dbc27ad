// From clauses to a draft: each statement's values, laid over what an import brought in.
import type { Fleet, Place, Point, VehicleType } from '../../model/problem.js';
import { checkValues } from '../checks/bad-value.js';
import { doubtedLines } from '../checks/doubted-lines.js';
import { checkDuplicates } from '../checks/duplicate-name.js';
import { yieldTakenNames } from '../checks/former-names.js';
import { checkBareShift, checkBareWindows, checkEndStay } from '../checks/hours.js';
import { needsCoordinates } from '../checks/missing.js';
import { checkOneVehicle, describesVehicles } from '../checks/one-vehicle.js';
import { readOptions } from '../checks/option.js';
import { findPartSlips, reportPartSlips } from '../checks/part-slips.js';
import { checkHeader, fitsKind, keywordOf, kindOf, partsFitKind, placedStatements } from '../checks/placement.js';
import { checkSyntax } from '../checks/syntax.js';
import { checkOneTravelTime } from '../checks/travel-time.js';
import { refuseUnsupported } from '../checks/unsupported-rules.js';
import { checkVehicleSlips } from '../checks/vehicle-slips.js';
import type * as ast from '../generated/ast.js';
import type { Role } from '../grammar/notes.js';
import type { Clause } from '../syntax/clauses.js';
import { isTable } from '../syntax/column-keys.js';
import { readName } from '../syntax/names.js';
import type { Syntax } from '../syntax/parser.js';
import { type Draft, type DraftPlan, emptyDraft, type Grid, type MatrixFile, type Mention } from '../draft/draft.js';
import { readTime } from '../syntax/times.js';
import type { Token } from '../syntax/tokens.js';
import { hoursOf } from './hours.js';
import { readInlineMatrix } from './inline-matrix.js';
import type { NamedFiles } from './named-files.js';
import { overlay } from './overlay.js';
import { openMatrix } from './read-matrix-file.js';
import { type Measure, mentionsTime, readTable } from './read-table.js';
import { type Report, siteOf } from '../draft/report.js';

const mentionOf = ({ text, start, end }: Token): Mention => ({ name: readName(text), site: { start, end } });

function placeOf({ name, x, y }: { name: string } & Partial<Point>): Place {
  return x === undefined || y === undefined ? { name } : { name, at: { x, y } };
}

function fleetOf({ exactly, count }: ast.Vehicles | ast.Vehicle): Fleet {
  return count === undefined ? { rule: 'unlimited' } : { rule: exactly ? 'exactly' : 'at-most', count };
}

function vehicleOf(node: ast.Vehicle): VehicleType {
  const { name, stops, cost, rate, shift, range } = node;
  const parts = { stops, cost, rate, shift: shift && readTime(shift), range, ...hoursOf(node) };
  return { name, ...Object.fromEntries(Object.entries(parts).filter(([, value]) => value !== undefined)) };
}

function planOf(block: Clause, draft: Draft, report: Report): DraftPlan {
  const entries = (block.entries ?? []).filter((clause) => clause.rule && fitsKind(clause, draft.kind, report));
  const parts = entries.map((clause) => {
    const mentions = (role: Role): Mention[] =>
      clause.tokens.filter(({ step }) => step?.notes.names === role).map(mentionOf);
    return {
      clause,
      facility: mentions('facility').at(0),
      vehicle: mentions('vehicle').at(0),
      stops: mentions('customer'),
    };
  });
  return {
    clause: block,
    parts,
    whole: !block.broken && entries.length === block.entries!.length && !entries.some(({ broken }) => broken),
  };
}

/** What an importing file decides for the files that it brings in. */
export interface Context {
  files: NamedFiles;
  measure?: Measure;
  timed?: boolean;
  capacity?: number;
}

async function readCosts(
  clause: Clause,
  sound: boolean,
  draft: Draft,
  files: NamedFiles,
  report: Report,
): Promise<void> {
  const node = clause.node as ast.Distance | ast.Service | ast.TimeMatrix;
  const matrix = async (): Promise<Grid | MatrixFile | undefined> => {
    const read = node.file === undefined ? readInlineMatrix(clause, report) : await openMatrix(clause, files, report);
    return read && { ...read, perUnit: node.$type === 'Service' && node.perUnit };
  };
  if (node.$type === 'Distance') {
    const metric = node.metric && { kind: node.metric, rounding: node.rounding ?? ('none' as const) };
    if (node.metric === 'geographic') draft.axes.add('globe');
    draft.distance = { clause, value: sound ? (metric ?? (await matrix())) : undefined };
  } else if (node.$type === 'TimeMatrix') {
    draft.time = { clause, unit: node.unit, value: sound ? await matrix() : undefined };
  } else {
    const rate =
      node.rate === undefined ? undefined : { kind: 'rate' as const, rate: node.rate, perUnit: node.perUnit };
    draft.service = { clause, value: sound ? (rate ?? (await matrix())) : undefined };
  }
}

function measureOf(draft: Draft | undefined): Measure | undefined {
  if (!draft || needsCoordinates(draft))
    return draft?.distance && (draft.distance.value!.kind === 'geographic' ? 'globe' : 'plane');
  return 'matrix';
}

async function readImport(clause: Clause, draft: Draft, context: Context, report: Report): Promise<Draft | undefined> {
  const inner = {
    ...context,
    measure: context.measure ?? measureOf(draft),
    timed: context.timed || draft.timed,
    capacity: context.capacity ?? draft.capacity?.value,
  };
  const base = checkValues(clause, report)
    ? await context.files.imported(clause, inner.capacity, report, (syntax, own) => readDraft(syntax, inner, own))
    : undefined;
  if (base?.kind === draft.kind) return base;
  if (base)
    report.error(
      'unsupported',
      `That file holds a problem of the kind ${base.kind}, and this model is ${draft.kind}.`,
      siteOf({ clause }, 'file'),
    );
  draft.gaps.add('statement').add('customers').add('facilities');
  return undefined;
}

/** Whether a broken declaration still shows whom it declares. */
const hasClearName = ({ tokens }: Clause): boolean => tokens[1]?.step?.isName === true && tokens[2]?.step !== undefined;

function readStatement(clause: Clause, sound: boolean, draft: Draft, report: Report): void {
  const node = clause.node as ast.Statement | ast.Header;
  const declared = <Value>(value: Value): { clause: Clause; value?: Value } => ({
    clause,
    value: sound ? value : undefined,
  });
  switch (node.$type) {
    case 'Header':
      draft.title = node.title;
      break;
    case 'Depot':
      draft[keywordOf(clause) === 'end' ? 'endDepot' : 'depot'] = {
        name: node.name ?? '',
        ...declared({ ...placeOf(node), ...hoursOf(node) }),
      };
      if (clause.broken) draft.gaps.add('customers');
      break;
    case 'Vehicles':
      draft.fleet = declared(fleetOf(node));
      break;
    case 'Speed':
      draft.speed = declared(node.speed);
      break;
    case 'Capacity':
      draft.capacity = declared(node.capacity);
      break;
    case 'Vehicle': {
      const { name = '', capacity, speed } = node;
      draft.vehicle = { name, ...declared(vehicleOf(node)) };
      if (speed !== undefined) draft.speed = declared(speed);
      // Both are set even where a part is left out, so that they replace what an import brings.
      draft.fleet = declared(fleetOf(node));
      draft.capacity = sound && capacity === undefined ? undefined : declared(capacity!);
      break;
    }
    case 'Customer':
      draft.customers.push({
        name: node.name ?? '',
        ...declared({ ...placeOf(node), demand: node.demand, ...hoursOf(node) }),
      });
      if (clause.broken && !hasClearName(clause)) draft.gaps.add('customers');
      break;
    case 'Facility':
      draft.facilities.push({
        name: node.name ?? '',
        ...declared({ ...placeOf(node), capacity: node.capacity, cost: node.cost }),
      });
      if (clause.broken && !hasClearName(clause)) draft.gaps.add('facilities');
      break;
    case 'PlanBlock':
      draft.plan = planOf(clause, draft, report);
      break;
    case 'SolveBlock':
      draft.options = readOptions(clause, report);
      break;
    default:
      // A new statement fails to compile here, and so is never ignored.
      node satisfies ast.Import | ast.Table | ast.Distance | ast.Service | ast.TimeMatrix;
  }
}

function dropDuplicates(draft: Draft, report: Report): void {
  const depots = [draft.depot ?? [], draft.endDepot ?? []].flat();
  yieldTakenNames([...depots, ...draft.customers], report);
  yieldTakenNames(draft.facilities, report);
  const places = checkDuplicates([...depots, ...draft.customers], report);
  const facilities = checkDuplicates(draft.facilities, report);
  // The duplicate is likely a new member that has yet to be renamed, so counts cannot be trusted.
  if (places.size > 0) draft.gaps.add('customers');
  if (facilities.size > 0) draft.gaps.add('facilities');
  draft.customers = draft.customers.filter((member) => !places.has(member));
  draft.facilities = draft.facilities.filter((member) => !facilities.has(member));
}

export async function readDraft({ clauses }: Syntax, context: Context, report: Report): Promise<Draft> {
  const kind = kindOf(clauses, report.file);
  const explained = new Set<Clause>();
  const lines = refuseUnsupported(doubtedLines(clauses), explained, report);
  const slips = kind === 'cvrp' ? findPartSlips(lines, explained) : [];
  checkVehicleSlips(clauses, explained, report);
  checkSyntax(clauses, explained, report);
  checkHeader(clauses, kind, report);
  let draft = emptyDraft(kind, clauses.length > 0 ? siteOf({ clause: clauses[0] }) : { start: 0, end: 0 });
  const unread = clauses.filter(({ rule, tokens }) => !rule || tokens.at(-1)!.text.startsWith('/*'));
  if (clauses.length === 0 || unread.length > 0) draft.gaps.add('statement');
  // A verdict on capacity must not overlook a facility, but a word half typed is none yet.
  if (unread.some(({ tokens }) => tokens.length > 2 || tokens[0].kind === 'stray')) draft.gaps.add('facilities');

  // The order of reading follows what depends on what: costs, then the import, then the members as written.
  const statements = placedStatements(clauses, kind, report);
  const hasOneVehicle = checkOneVehicle(statements, report);
  checkOneTravelTime(statements, report);
  checkEndStay(statements, report);
  const isMember = (clause: Clause): boolean =>
    clause.rule === 'Customer' || clause.rule === 'Facility' || isTable(clause);
  for (const clause of statements.filter((one) => !isMember(one) && one.rule !== 'Import')) {
    const sound = checkValues(clause, report) && (hasOneVehicle || !describesVehicles(clause));
    if (clause.rule === 'Distance' || clause.rule === 'Service' || clause.rule === 'TimeMatrix')
      await readCosts(clause, sound, draft, context.files, report);
    else readStatement(clause, sound, draft, report);
  }
  if (statements.some(mentionsTime)) draft.timed = true;
  const importing = statements.find(({ rule }) => rule === 'Import');
  const base = importing && (await readImport(importing, draft, context, report));
  const measure = context.measure ?? measureOf(draft) ?? measureOf(base) ?? 'plane';
  const timed = !!(context.timed || draft.timed || base?.timed);
  for (const clause of statements.filter(isMember)) {
    const sound = checkValues(clause, report) && partsFitKind(clause, kind, report);
    if (!isTable(clause)) readStatement(clause, sound, draft, report);
    else if (!sound || !(await readTable(clause, { measure, timed }, draft, context.files, report)))
      draft.gaps.add(keywordOf(clause) as ast.Table['of']);
  }
  checkBareWindows(statements, report);
  checkBareShift(statements, report);
  if (base) draft = overlay(base, draft, report);
  dropDuplicates(draft, report);
  reportPartSlips(slips, draft, report);
  return draft;
}
