import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { workbook } from '../support/workbook.mjs';
import { insist, openWorkbench } from './support/workbench.mjs';

const STOPS = [
  ['Yard', 52.37, 4.9, 0, 0],
  ['Haarlem', 52.38, 4.64, 3, 410],
  ['Alkmaar', 52.63, 4.75, 2, 250],
  ['Utrecht', 52.09, 5.12, 4, 520],
  ['Almere', 52.37, 5.22, 1, 90],
];
const HEADER = ['Shop', 'Lat', 'Lng', 'Pallets', 'Gross weight (kg)', 'Type'];
const ORDERS = [HEADER, [...STOPS[0], 'depot'], ...STOPS.slice(1)];
const km = ([, a, b], [, c, d]) => Math.round(Math.hypot(140 * (a - c), 85 * (b - d)));
const ROADS = [
  ['', ...STOPS.map(([name]) => name)],
  ...STOPS.map((from) => [from[0], ...STOPS.map((to) => km(from, to))]),
];

let workbench, page;
beforeAll(async () => {
  const files = {
    'orders.xlsx': workbook({ Chart: { chart: true }, Monday: ORDERS }),
    'km.csv': ROADS.join('\n'),
    'monday.cvrp': 'cvrp "Monday"\n\ncapacity 5\ndistance matrix from "km.csv"\ncustomers from "orders.xlsx"',
  };
  workbench = await openWorkbench({ files });
  ({ page } = workbench);
});
afterAll(() => workbench?.close());

const shoot = (name) =>
  process.env.DETOUR_SCREENSHOTS && page.screenshot({ path: join(process.env.DETOUR_SCREENSHOTS, `${name}.png`) });

test('a quick fix names the demand, a lens tells the reading, and the model is solved', async () => {
  await workbench.openFile('monday.cvrp');
  await page.locator('.editor-instance .squiggly-error').waitFor({ state: 'attached' });
  await insist(async (timeout) => {
    await page.keyboard.press('Escape');
    await page.keyboard.press('Control+End');
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget .monaco-list-row', { hasText: '"Pallets"' }).waitFor({ timeout });
  });
  await shoot('table-fixes');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => page.locator('.codelens-decoration').allTextContents())
    .toContainEqual(expect.stringMatching(/sheet.*Monday.*4.customers.*demand."Pallets"/));
  await workbench.runCommand('Detour: Solve');
  await expect.poll(() => workbench.webview.locator('#verdict').textContent()).toBe('Proved best');
  await shoot('table-solved');
});

test('a new model asks for the column, and names it', async () => {
  await insist(async (timeout) => {
    await page.keyboard.press('Escape');
    await page.locator('.explorer-folders-view').getByText('orders.xlsx', { exact: true }).click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'New Model from File' }).click({ delay: 500, timeout });
  });
  const choice = page.locator('.quick-input-list .monaco-list-row', { hasText: 'Gross weight' });
  await choice.waitFor();
  await shoot('table-question');
  await choice.click();
  await page.locator('.quick-input-widget').getByText('The largest demand is 520').waitFor();
  await page.locator('.quick-input-box input').fill('800');
  await page.keyboard.press('Enter');
  await page.waitForSelector('.monaco-editor[data-uri$="/orders.cvrp"]');
  expect(readFileSync(join(workbench.folder, 'orders.cvrp'), 'utf8')).toContain('{ demand "Gross weight (kg)" }');
});
