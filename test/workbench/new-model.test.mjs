import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { insist, openWorkbench } from './support/workbench.mjs';

const ROUND =
  'DIMENSION: 2\nCAPACITY: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 1\nDEPOT_SECTION\n1\n';

let workbench;
beforeAll(async () => {
  const files = {
    'stops.csv': 'Monday\n\nName;Lat;Lng;Qty\nAnna;52,5;13,4;4\nBo;52,6;13,2;6,5\n',
    'broken.csv': 'name;x;y;demand\nAnna;1;2;a few\n',
    'round.vrp': ROUND,
    'round.cvrp': '// taken',
  };
  workbench = await openWorkbench({ files });
});
afterAll(() => workbench?.close());

const written = async (name) => {
  await workbench.page.waitForSelector(`.monaco-editor[data-uri$="/${name}"]`);
  return readFileSync(join(workbench.folder, name), 'utf8');
};

async function reply(prompt, text) {
  const box = workbench.page.locator('.quick-input-widget');
  await box.getByText(prompt).waitFor();
  await box.locator('.quick-input-box input').fill(text);
  await workbench.page.keyboard.press('Enter');
}

test('a table of stops becomes a model, after the questions that it cannot answer', async () => {
  await workbench.openFile('stops.csv');
  await workbench.runCommand('Detour: New Model from File');
  await workbench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'Plan routes' }).click();
  await reply('Where is the depot?', '52.4, 13.3');
  await reply('The largest demand is 6.5', '12');
  expect(await written('stops.cvrp')).toBe(
    'cvrp "stops"\n\ndepot Depot at (52.4, 13.3)\nvehicles unlimited\ncapacity 12\ndistance geographic\n\ncustomers from "stops.csv"\n',
  );
});

test('a benchmark file is imported from the explorer, under a name that is not taken', async () => {
  const { page } = workbench;
  // A menu ignores the mouse for its first moments.
  await insist(async (timeout) => {
    await page.keyboard.press('Escape');
    await page.locator('.explorer-folders-view').getByText('round.vrp', { exact: true }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'New Model from File' }).click({ delay: 500, timeout });
    await page.waitForSelector('.monaco-editor[data-uri$="/round-2.cvrp"]', { timeout });
  });
  expect(await written('round-2.cvrp')).toContain('import "round.vrp"');
  expect(readFileSync(join(workbench.folder, 'round.cvrp'), 'utf8')).toBe('// taken');
});

test('a table that cannot be read says where', async () => {
  await workbench.openFile('broken.csv');
  await workbench.runCommand('Detour: New Model from File');
  await expect
    .poll(() => workbench.page.locator('.notifications-toasts').textContent(), { timeout: 20_000 })
    .toMatch(/broken.csv, line 2.*cell D2/);
});
