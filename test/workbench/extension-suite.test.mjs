import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openWorkbench } from './support/workbench.mjs';

test('the Mocha suite of @vscode/test-electron passes in this extension host', async () => {
  const remote = (path) => `vscode-remote://remote${resolve(path)}`;
  const payload = [
    ['extensionDevelopmentPath', remote('.')],
    ['extensionTestsPath', remote('test/extension-suite/index.cjs')],
  ];
  const { folder, close } = await openWorkbench({ files: { 'notes.txt': '' }, payload });
  onTestFinished(close);
  const outcome = join(folder, 'outcome.json');
  await expect.poll(() => existsSync(outcome) && readFileSync(outcome, 'utf8'), { timeout: 180_000 }).toBeTruthy();
  const { passed, failed } = JSON.parse(readFileSync(outcome, 'utf8'));
  expect(failed).toEqual([]);
  expect(passed.length).toBeGreaterThan(0);
});
