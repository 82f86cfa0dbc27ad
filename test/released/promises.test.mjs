// The two promises: what was written against a release keeps working, and what it stored opens whole.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { solve } from '../../dist/index.js';
import { EXPORT_EXTENSIONS, exportResult } from '../../src/export/index.js';
import { parseResult } from '../../src/panel/result-schema.js';
import { detourJson, readBatch, ROOT, scratch } from '../support/command-line.mjs';
import { shared } from '../support/shared.js';
import { surfaceOf } from './surface.mjs';

const ts = createRequire(import.meta.url)('typescript');

function releasesIn(source, parent) {
  const entries = existsSync(parent) ? readdirSync(parent, { withFileTypes: true }) : [];
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => [name, source, join(parent, name)]);
}

const own = releasesIn('own', join(ROOT, 'test/released'));
const releases = [...own, ...releasesIn('shared', shared('released'))];
const linesOf = (path) => readFileSync(path, 'utf8').split(/\r?\n/).filter(Boolean);

/** Costs are sums, whose last digits depend on the order of the terms. */
const about = (cost) => (typeof cost === 'number' ? expect.closeTo(cost, 8) : cost);

describe.each(own)('written against %s', (_commit, _source, folder) => {
  test('every command, flag, setting, export and JSON field is still there', async () => {
    const today = await surfaceOf(ROOT, join(folder, 'models'));
    expect(linesOf(join(folder, 'surface.txt')).filter((fact) => !today.includes(fact))).toEqual([]);
  });

  test('a program compiles', () => {
    const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], skipDefaultLibCheck: true };
    const errors = ts.getPreEmitDiagnostics(ts.createProgram([join(folder, 'program.ts')], options));
    expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
  });

  test('and gives the same values', async () => {
    const { outcomes } = await import(pathToFileURL(join(folder, 'program.ts')).href);
    const pairs = await outcomes(folder);
    expect(pairs.map(([, now]) => now)).toEqual(pairs.map(([then]) => then));
  });
});

describe.each(releases)('stored by %s (%s)', (_commit, _source, folder) => {
  const models = readdirSync(join(folder, 'models')).filter((name) => /\.(cvrp|sscflp|vrp)$/.test(name));

  describe.each(models)('%s', (name) => {
    const model = join(folder, 'models', name);
    const planFile = join(folder, 'results', `${parse(name).name}.json`);
    const text = readFileSync(planFile, 'utf8');
    const stored = JSON.parse(text);

    test('is the same problem, with the same answer', async () => {
      const result = await solve(model, { threads: 1 });
      const instance = { ...stored.instance, notes: expect.any(Array) };
      expect(result).toMatchObject({ status: stored.status, cost: about(stored.cost), instance });
      expect(result.startingPlan?.cost).toEqual(about(stored.startingPlan?.cost));
    });

    test('its result opens whole, and exports', async () => {
      const opened = parseResult(text);
      expect(opened).toEqual(stored);
      for (const extension of stored.cost === null ? ['.html', '.json'] : EXPORT_EXTENSIONS) {
        expect(await exportResult(extension, opened)).not.toBe('');
      }
    });

    test.skipIf(stored.cost === null)('its result serves as a plan', async () => {
      const { startingPlan } = await solve(model, { planFile, threads: 1 });
      expect(startingPlan).toMatchObject({ cost: about(stored.cost), saving: about(0) });
    });
  });

  test('the batch is reported in full, and nothing is solved anew', async () => {
    const copy = scratch();
    cpSync(folder, copy, { recursive: true });
    const records = readBatch(join(copy, 'batch'));
    const figures = ({ status, cost, lowerBound, seconds }) => JSON.stringify([status, cost, lowerBound, seconds]);

    const report = await detourJson(copy, 'report', 'batch');
    expect(report).toMatchObject({ status: 0, json: { warnings: [] } });
    expect(report.json.instances.map(({ results }) => figures(results[0])).sort()).toEqual(
      Object.values(records).map(figures).sort(),
    );

    const again = await detourJson(copy, 'batch', 'models', '--out', 'batch', '--threads', '1');
    expect(again).toMatchObject({ status: 0, json: { solved: 0, skipped: models.length } });
    expect(readBatch(join(copy, 'batch'))).toEqual(records);
  });

  const expected = join(folder, 'edges/expected.tsv');
  const edges = existsSync(expected) ? linesOf(expected).slice(1) : [];
  test.each(edges.map((line) => line.split('\t')))('edge %s', async (name, status, cost, planCost) => {
    const result = await solve(join(folder, 'edges', name), { threads: 1 });
    const toFourPlaces = (text) => (text ? expect.closeTo(Number(text), 3) : undefined);
    expect([result.status, result.cost ?? undefined, result.startingPlan?.cost]).toEqual([
      status,
      toFourPlaces(cost),
      toFourPlaces(planCost),
    ]);
  });
});
