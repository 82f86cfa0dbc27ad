// The files that a model names: tables, matrices and imports.
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import {
  decodeText,
  INSTANCE_FORMATS,
  LIMITS,
  readCustomers,
  readFacilities,
  readInstance,
  readMatrix,
} from '../../src/formats/index.js';
import type { PlaceResult } from '../../src/formats/index.js';
import type { Diagnostic } from '../../src/model/diagnostic.js';
import { listed } from '../../src/model/feasibility/wording.js';
import type { Place } from '../../src/model/problem.js';
import { parseModel } from '../core-services.js';
import type { Import } from '../generated/ast.js';
import type { Clause } from '../syntax/clauses.js';
import { nearest } from '../syntax/names.js';
import type { Syntax } from '../syntax/parser.js';
import { type Declared, type Draft, type Grid, type MatrixFile, type Member, placesOf } from './draft.js';
import { adoptDraft, draftOfInstance, namedGrid } from './imported.js';
import { replace, Report, siteOf } from './report.js';

export type ReadFile = (path: string) => Promise<Uint8Array>;

/** How a model measures. It tells a table which coordinates to expect. */
export type Measure = 'globe' | 'plane' | 'matrix';

export function pathNamedBy({ node }: Clause, file: string): string | undefined {
  const named = (node as Partial<Import> | undefined)?.file;
  return named && (isAbsolute(named) ? named : join(dirname(file), named));
}

/** The editor hands over the same bytes while a file is unchanged, so typing does not read a large table again. */
const readings = new WeakMap<Uint8Array, Map<string, { key: string; reading: unknown }>>();

function remembered<Reading>(bytes: Uint8Array, use: string, key: unknown, read: () => Reading): Reading {
  const uses = readings.get(bytes) ?? new Map();
  readings.set(bytes, uses);
  if (uses.get(use)?.key !== JSON.stringify(key)) uses.set(use, { key: JSON.stringify(key), reading: read() });
  return uses.get(use).reading;
}

/** Passes on a reader's diagnostics, and tells whether none is an error. */
function relay(diagnostics: Diagnostic[], clause: Clause, report: Report): boolean {
  for (const { severity, code, message, file, line, column, related } of diagnostics) {
    report.add({
      severity,
      code,
      message,
      site: siteOf({ clause, source: { file, line, column } }),
      related: related?.map(({ message, ...source }) => ({ site: siteOf({ clause, source }), message })),
    });
  }
  return diagnostics.every(({ severity }) => severity !== 'error');
}

const isModel = (path: string, bytes: Uint8Array): boolean =>
  /\.(?:cvrp|sscflp)$/i.test(path) || /^\s*(?:cvrp\b|sscflp\b|\/\/|\/\*)/i.test(decodeText(bytes.subarray(0, 512)));

export class NamedFiles {
  readonly read = new Set<string>();
  /** The models that are being imported, outermost first. */
  private readonly chain: string[];

  constructor(
    private readonly readFile: ReadFile,
    file: string,
  ) {
    this.chain = [file];
  }

  async open(clause: Clause, report: Report): Promise<MatrixFile | undefined> {
    const path = pathNamedBy(clause, report.file)!;
    try {
      const bytes = await this.readFile(path);
      this.read.add(path);
      return { kind: 'file', path, bytes };
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      return void report.error(code === 'too-large' ? code : 'file', message, siteOf({ clause }, 'file'));
    }
  }

  async table(
    clause: Clause,
    role: 'customers' | 'facilities',
    measure: Measure,
    report: Report,
  ): Promise<{ members: Member[]; depots: (Member & { end: boolean })[] } | undefined> {
    const file = await this.open(clause, report);
    if (!file) return undefined;
    const { bytes, path } = file;
    const options = { geographic: measure === 'matrix' ? undefined : measure === 'globe' };
    const reader = role === 'customers' ? readCustomers : readFacilities;
    const { rows, depots, diagnostics } = await remembered<Promise<PlaceResult<Place>>>(
      bytes,
      role,
      [path, measure],
      () => reader(bytes, path, options),
    );
    if (!relay(diagnostics, clause, report)) return undefined;
    return {
      members: rows.map(({ source, ...value }) => ({ name: value.name, clause, source, value })),
      depots: depots.map(({ source, end, ...value }) => ({ name: value.name, clause, source, value, end })),
    };
  }

  /** A matrix file is read last, when the places that it must cover are known. */
  async matrix({ clause, value }: Declared<MatrixFile>, draft: Draft, report: Report): Promise<Grid | undefined> {
    const { bytes, path } = value!;
    const [rows, columns] =
      draft.kind === 'cvrp' ? [placesOf(draft), placesOf(draft)] : [draft.facilities, draft.customers];
    if (
      draft.gaps.size > 0 ||
      rows.length === 0 ||
      draft.customers.length === 0 ||
      (draft.kind === 'cvrp' && !draft.depot)
    )
      return undefined;
    const [from, to] = [rows, columns].map((members: Member[]) => members.map(({ name }) => name));
    const names = draft.kind === 'cvrp' ? { places: from } : { facilities: from, customers: to };
    const { values, diagnostics } = await remembered(bytes, 'matrix', [path, names], () =>
      readMatrix(bytes, path, names),
    );
    relay(diagnostics, clause, report);
    return values && namedGrid(values, rows, columns, { clause, source: { file: path, line: 1, column: 1 } });
  }

  /** `capacity` is the one that will override the file's, which may then lack it. */
  async imported(
    clause: Clause,
    capacity: number | undefined,
    report: Report,
    readModel: (syntax: Syntax, report: Report) => Promise<Draft>,
  ): Promise<Draft | undefined> {
    const written = (clause.node as Import).format;
    const format = INSTANCE_FORMATS.find((one) => one === written?.toLowerCase());
    if (written !== undefined && !format) {
      const site = siteOf({ clause }, 'format');
      const meant = nearest(written, INSTANCE_FORMATS);
      const message = `The format must be ${listed(INSTANCE_FORMATS, 'or')}, not ${written}.`;
      return void report.error('bad-value', message, site, { fixes: meant ? [replace(site, meant)] : [] });
    }
    const file = this.mayImport(clause, report) ? await this.open(clause, report) : undefined;
    if (!file) return undefined;
    const { bytes, path } = file;
    if (format || !isModel(path, bytes)) {
      const { model, diagnostics } = await remembered(bytes, 'instance', [path, format, capacity], () =>
        readInstance(bytes, path, { format, capacity }),
      );
      relay(diagnostics, clause, report);
      return model && draftOfInstance(model, clause);
    }
    const syntax = remembered(bytes, 'model', path, () => parseModel(decodeText(bytes)));
    const inner = new Report(path, syntax.text);
    this.chain.push(path);
    const draft = await readModel(syntax, inner);
    this.chain.pop();
    return adoptDraft(draft, inner, clause, report);
  }

  private mayImport(clause: Clause, report: Report): boolean {
    const path = pathNamedBy(clause, report.file)!;
    const site = siteOf({ clause }, 'file');
    const start = this.chain.findIndex((one) => resolve(one) === resolve(path));
    if (start >= 0) {
      const circle = [...this.chain.slice(start), path].map((one) => basename(one));
      report.error('file', `The imports go round in a circle: ${circle.join(' → ')}.`, site);
    } else if (this.chain.length > LIMITS.importDepth) {
      report.error('too-large', `Imports may be nested ${LIMITS.importDepth} deep, and no deeper.`, site);
    } else return true;
    return false;
  }
}
