// Spreadsheets with the troubles that users of other tools have reported, from the file to the proof.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { load } from '../../src/load/load.js';
import { solveModel } from '../../src/run/solve-model.js';
import { hasShared, shared } from '../support/shared.js';

const lines = hasShared ? readFileSync(shared('cases/tables/expected.tsv'), 'utf8').trim().split('\n').slice(1) : [];

test.for(lines.map((line) => line.split('\t')))('%s %s', async ([name, rule, cost, words]) => {
  const result = await solveModel(await load({ file: shared('cases/tables', name) }), { flags: { threads: 1 } });
  const said = (...severities) =>
    result.diagnostics.flatMap(({ severity, message }) => (severities.includes(severity) ? message : [])).join('\n');
  if (rule === 'warns') expect(said('warning', 'error')).toContain(words);
  if (rule === 'reads or asks' && result.status === 'invalid') expect(said('error')).toContain(words);
  else if (cost) expect(result).toMatchObject({ status: 'optimal', cost: expect.closeTo(Number(cost), 3) });
});

test.skipIf(!hasShared)('the list of cases was read', () => expect(lines.length).toBeGreaterThan(0));
