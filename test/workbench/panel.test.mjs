// The installed .vsix, driven as a user drives it. The tests share one window and run in order.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { routingProblem } from '../panel/fixtures.ts';
import { openWorkbench } from './support/workbench.mjs';

/** By hand: each arm out and back is 40 and 20, and today's plan crosses between the arms. */
const SMALL = `cvrp "Two arms"
depot Yard at (0, 0)
capacity 10
customer Near at (10, 0) demand 5
customer "Bar & Grill" at (20, 0) demand 5
customer "=SUM(A1)" at (-5, 0) demand 5
customers from "more.csv"
plan {
  route Near, "=SUM(A1)"
  route "Bar & Grill", West
}
`;
const MORE = 'name,x,y,demand\nWest,-10,0,5\n';

function randomModel(size, options) {
  const customers = routingProblem(size).customers.map(
    ({ name, at, demand }) => `customer ${name} at (${at.x}, ${at.y}) demand ${demand}`,
  );
  return ['cvrp', 'depot D at (75, 50)', `capacity ${size > 100 ? 60 : 12}`, ...customers, `solve { ${options} }`].join(
    '\n',
  );
}

const endless = randomModel(400, 'time limit 10 min threads 1');
const files = {
  'small.cvrp': SMALL,
  'more.csv': MORE,
  'heavy.cvrp': SMALL.replace('(20, 0) demand 5', '(20, 0) demand 11'),
  'medium.cvrp': randomModel(18, 'seed 1'),
  'long.cvrp': endless,
  'longer.cvrp': endless,
};

let workbench, page, webview;
beforeAll(async () => {
  workbench = await openWorkbench({ files });
  ({ page, webview } = workbench);
  page.setDefaultTimeout(30_000);
});
afterAll(() => workbench?.close());
afterEach(async ({ task }) => {
  if (task.result?.state === 'fail')
    await page.screenshot({ path: `bench/out/failed-${task.name.replace(/\W+/g, '-')}.png` });
});

const shown = (selector) => expect.poll(() => webview.locator(selector).first().textContent({ timeout: 1000 }));
const statusBar = () => expect.poll(() => page.locator('.statusbar').textContent());
const tab = (name) => page.locator('.tab', { hasText: name }).first();

async function run(command, name) {
  await page
    .locator('.editor-group-container')
    .first()
    .click({ position: { x: 200, y: 400 } });
  await workbench.openFile(name);
  await workbench.runCommand(`Detour: ${command}`);
}

/** Those of this workbench only, which has a process group of its own. */
function solveProcesses() {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,pgid=,args='], { encoding: 'utf8' }).split('\n');
  const ours = rows.map((row) => row.trim().split(/\s+/)).filter(([, group]) => Number(group) === workbench.serverPid);
  return ours.filter((row) => row.at(-1).endsWith('solve-process.js')).map(([pid]) => Number(pid));
}

test('Solve shows the cost, the bound, the saving and the routes', async () => {
  await run('Solve', 'small.cvrp');
  await shown('#verdict').toBe('Proved best');
  for (const [figure, value] of Object.entries({ cost: '60', bound: '60', gap: '0%', saving: '30' }))
    await shown(`#${figure}`).toBe(value);
  expect(await webview.locator('#plan td.load').allTextContents()).toEqual(['10 / 10', '10 / 10']);
  expect(workbench.consoleLines.filter((line) => /Detour ignored|Content Security Policy/.test(line))).toEqual([]);
});

test('the text and the table select one another', async () => {
  await page.locator('.view-line', { hasText: /customer.Near/ }).click();
  await shown('tr[aria-selected=true] .chip[aria-pressed=true]').toBe('Near');
  await webview.locator('#plan tbody tr', { hasText: 'Near' }).locator('td.number').click();
  await expect.poll(() => page.locator('.view-overlays [class*=TextEditorDecorationType]').count()).toBe(2);
  await webview.getByRole('button', { name: 'Bar & Grill' }).click();
  await webview.getByRole('button', { name: 'Show in source' }).click();
  await statusBar().toContain('Ln 5,');
});

test('an edit, here or in an imported file, marks the result out of date until it is undone', async () => {
  const stale = () => expect.poll(() => webview.locator('#stale').isVisible());
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Enter');
  await stale().toBe(true);
  await webview.getByRole('button', { name: 'Show in source' }).click();
  await statusBar().toContain('Ln 6,');
  await page.keyboard.press('Control+z');
  await stale().toBe(false);
  writeFileSync(join(workbench.folder, 'more.csv'), MORE.replace('-10', '-11'));
  await stale().toBe(true);
  writeFileSync(join(workbench.folder, 'more.csv'), MORE);
  await stale().toBe(false);
});

test('the panel exports every format, and never over an input', async () => {
  async function exportAs(label, name) {
    await webview.locator('#export').click();
    await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
    const input = page.locator('.quick-input-box input');
    await expect.poll(() => input.inputValue()).toContain('small-plan.');
    if (name) await input.fill(join(workbench.folder, name));
    await input.press('Enter');
  }
  const expected = [
    ['HTML report', 'html', 'Proved best'],
    ['CSV', 'csv', ",'=SUM(A1),"],
    ['SVG map', 'svg', 'Bar &#38; Grill'],
    ['GeoJSON', 'geojson', '"FeatureCollection"'],
    ['JSON result', 'json', '"cost":60'],
    ['Solution file', 'sol', 'Cost 60'],
  ];
  for (const [label, extension, contents] of expected) {
    await exportAs(label);
    const file = join(workbench.folder, `small-plan.${extension}`);
    await expect
      .poll(() => existsSync(file) && readFileSync(file, 'utf8').includes(contents), { message: file })
      .toBe(true);
    await page.locator('.notification-toast', { hasText: `small-plan.${extension}` }).waitFor();
  }
  await exportAs('CSV', 'more.csv');
  await page.locator('.quick-input-widget', { hasText: 'already exists' }).waitFor();
  await page.keyboard.press('Enter');
  await page.locator('.notification-toast', { hasText: 'it is an input' }).waitFor();
  expect(readFileSync(join(workbench.folder, 'more.csv'), 'utf8')).toBe(MORE);
  await workbench.runCommand('Notifications: Clear All Notifications');
});

test('a saved result opens again', async () => {
  await run('Open Result', 'small-plan.json');
  await tab('Result: small-plan.json').waitFor();
  await expect.poll(() => webview.locator('#solve').isHidden({ timeout: 1000 })).toBe(true);
  await shown('#cost').toBe('60');
  await shown('#plan').toContain('Bar & Grill');
});

test('an infeasible model gives its reason, with a link to the line', async () => {
  await run('Solve', 'heavy.cvrp');
  await shown('#verdict').toBe('No plan is possible');
  await shown('#diagnostics li').toMatch(/Bar & Grill.*11.*10/);
  await webview.getByRole('button', { name: 'heavy.cvrp, line 5' }).first().click();
  await statusBar().toContain('Ln 5,');
});

test('Compare Stabilizations draws three runs to one bound', async () => {
  await run('Compare Stabilizations', 'medium.cvrp');
  await shown('#verdict').toBe('Three stabilizations compared');
  const bounds = await webview.locator('#speed-ups td:last-child').allTextContents();
  expect(bounds).toEqual(Array(3).fill(await webview.locator('#lp-bound').textContent()));
  await shown('#iteration-speed-up').toMatch(/^\d+\.\d\d×$/);
  await shown('#chart .key').toMatch(/None.*Smooth.*Detour/);
});

test('two models solve at once, and Stop ends one and keeps its plan', async () => {
  await run('Solve', 'longer.cvrp');
  await run('Solve', 'long.cvrp');
  await statusBar().toMatch(/longer\.cvrp: cost/);
  await statusBar().toMatch(/long\.cvrp: cost/);
  await shown('#cost').toMatch(/\d/);
  await workbench.runCommand('Detour: Stop');
  await shown('#explanation').toContain('Stopped on request');
  await shown('#cost').toMatch(/\d/);
  await statusBar().not.toContain('long.cvrp');
  await statusBar().toContain('longer.cvrp: cost');
  await expect.poll(solveProcesses).toHaveLength(1);
});

test('a crashed solve says so, and the next one works', async () => {
  await page.locator('.statusbar-item', { hasText: 'longer.cvrp' }).click();
  await shown('#verdict').toBe('Solving…');
  process.kill(solveProcesses()[0], 'SIGKILL');
  await shown('#verdict').toBe('The solve crashed');
  await shown('#cost').toMatch(/\d/);
  await webview.locator('#solve').click();
  await statusBar().toContain('longer.cvrp: cost');
});

test('a hidden panel and a reloaded window show the result again', async () => {
  await tab('Plan: small.cvrp').click();
  await shown('#cost').toBe('60');
  await webview.getByRole('button', { name: 'Log', exact: true }).click();
  await Promise.all([page.waitForEvent('load'), workbench.runCommand('Developer: Reload Window')]);
  await shown('#cost').toBe('60');
  await shown('#chart [aria-label="Vertical axis"] [aria-pressed=true]').toBe('Log');
  await expect.poll(solveProcesses).toHaveLength(0);
  await tab('Plan: longer.cvrp').click();
  await shown('#verdict').toBe('The solve was interrupted');
});

test('closing a panel ends its solve', async () => {
  await webview.locator('#solve').click();
  await expect.poll(solveProcesses).toHaveLength(1);
  await tab('Plan: longer.cvrp').click({ button: 'middle' });
  await expect.poll(solveProcesses).toHaveLength(0);
  await workbench.openFile('small.cvrp');
  await workbench.runCommand('Detour: Stop');
  await statusBar().toContain('Nothing is being solved');
});
