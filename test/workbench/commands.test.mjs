import { afterAll, beforeAll, expect, test } from 'vitest';
import { openWorkbench } from './support/workbench.mjs';

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ files: { 'notes.txt': 'Not a model.' } });
});
afterAll(() => workbench?.close());

test('Stop says so when nothing is being solved', async () => {
  await workbench.openFile('notes.txt');
  await workbench.runCommand('Detour: Stop');
  await expect.poll(() => workbench.page.locator('.statusbar').textContent()).toContain('Nothing is being solved');
});
