import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { openWorkbench } from './support/workbench.mjs';

const example = (name) => readFileSync(`examples/${name}`, 'utf8');
const SMALL = 'cvrp\ndepot D at (0, 0)\ncapacity 10\ncustomer A at (1, 2) demand 6\ncustomer B at (3, 4) demand 6\n';
/** Ninety awkward loads, in a fleet that would have to be filled almost to the last drop. */
const AWKWARD = Array.from(
  { length: 90 },
  (_, n) => `c${n},${n},9,${(2.6 + (((n + 1) ** 3 * 7919) % 1_000_003) / 700_000).toFixed(6)}`,
);

let workbench, page;
const plain = (text) => text.replace(/\s/g, ' ');
const editor = (selector) => page.locator(`.editor-instance .monaco-editor ${selector}`);
const shownText = async () => plain(await page.locator('.editor-instance .view-lines').first().innerText());
const problems = async () =>
  (await page.locator('.markers-panel .marker-code').allTextContents()).map((code) => code.replace(/[()]/g, ''));
const suggestions = () => page.locator('.suggest-widget.visible .monaco-list-row .label-name').allTextContents();
const shoot = (name) =>
  process.env.DETOUR_SCREENSHOTS && page.screenshot({ path: join(process.env.DETOUR_SCREENSHOTS, `${name}.png`) });

async function goTo(line, column) {
  await page.keyboard.press('Control+G');
  await page.locator('.quick-input-box input').fill(`:${line}:${column}`);
  await page.keyboard.press('Enter');
}

describe('in a trusted folder', () => {
  beforeAll(async () => {
    const files = {
      'bakery.cvrp': example('bakery.cvrp'),
      'infeasible.cvrp': example('infeasible.cvrp'),
      'typed.cvrp': SMALL,
      'empty.cvrp': '',
      'van.cvrp': SMALL.replace('capacity 10', 'vehicle Van capacity 20 count 1 stops 1'),
      'round.cvrp': `${SMALL}customers from "stops.csv"\n`,
      'stops.csv': 'name,x,y,demand\nTed,1,1,2\n',
      'awkward.csv': `name,x,y,demand\n${AWKWARD.join('\n')}\n`,
      'huge.csv': `name,x,y,demand\n${Array.from({ length: 20_000 }, (_, n) => `c${n},${n},9,1\n`).join('')}`,
    };
    workbench = await openWorkbench({
      files,
      settings: { 'detour.timeLimit': 20, 'workbench.colorTheme': 'Default Dark Modern' },
    });
    ({ page } = workbench);
    await workbench.runCommand('View: Focus Problems');
  });
  afterAll(() => workbench?.close());

  test('each diagnostic appears by typing, and goes when its line does', async () => {
    await workbench.openFile('typed.cvrp');
    await expect
      .poll(() => editor('.codelens-decoration').allTextContents())
      .toEqual([expect.stringContaining('Solve')]);
    const lines = {
      'demand-over-capacity': 'customer C at (5, 6) demand 11',
      'total-over-capacity': 'vehicles 1',
      'cannot-pack': 'vehicles 2 customer C at (5, 6) demand 6',
      syntax: 'custmer C',
      missing: 'customer C demand 1',
      'bad-value': 'vehicles 1.5',
      'duplicate-name': 'customer A at (7, 7) demand 1',
      'unknown-name': 'plan { route A route Q }',
      'matrix-shape': 'distance matrix { D: 0 }',
      option: 'solve { gap 200 }',
      file: 'customers from "gone.csv"',
      unsupported: 'service 2 per distance',
      'too-large': 'customers from "huge.csv"',
      'plan-over-capacity': 'plan { route A, B }',
      'plan-incomplete': 'plan { route A }',
      'plan-repeats': 'plan { route A route B route B }',
      'plan-over-fleet': 'vehicles exactly 3 customer C at (5, 6) demand 1 plan { route A route B, C }',
      'not-metric': 'distance matrix { D: 0 1 9 A: 1 0 1 B: 2 1 0 }',
      'same-place': 'customer C at (1, 2) demand 1',
      'packing-undecided': 'vehicles 32 customers from "awkward.csv"',
    };
    for (const [code, line] of Object.entries(lines)) {
      await page.keyboard.press('Control+End');
      await page.keyboard.type(line);
      await page.keyboard.press('Escape');
      if (code === 'same-place' || code === 'packing-undecided') {
        // The list of problems leaves out hints, which show only in the text.
        await editor('.squiggly-hint').waitFor({ state: 'attached' });
        await goTo(6, code === 'same-place' ? 10 : 2);
        await workbench.runCommand('Show or Focus Hover');
        await expect
          .poll(() => editor('.monaco-hover').allTextContents())
          .toContainEqual(expect.stringContaining(code));
        await page.keyboard.press('Escape');
      } else await expect.poll(problems, { message: line }).toEqual([code]);
      await page.keyboard.press('Control+End');
      await page.keyboard.press('Shift+Home');
      await page.keyboard.press('Delete');
      await expect.poll(problems).toEqual([]);
      await expect.poll(() => editor('.squiggly-hint').count()).toBe(0);
    }
  }, 300_000);

  test('a plan is completed with the customers left out, and priced', async () => {
    await page.keyboard.type('plan { route B route ');
    await expect.poll(suggestions).toEqual(['A']);
    await page.keyboard.press('Tab');
    await expect.poll(shownText).toMatch(/2 routes · cost 14.47.*route B.*load 6 of 10 · cost 10.*route A/);
  });

  test('rename and the formatter edit the text', async () => {
    await goTo(4, 10);
    await page.keyboard.press('F2');
    await page.locator('.rename-box input').fill('Anna Lee');
    await page.keyboard.press('Enter');
    await expect.poll(shownText).toContain('route "Anna Lee"');
    await workbench.runCommand('Format Document');
    await expect.poll(shownText).toContain('customer B          at (3, 4)');
  });

  test('an empty file is offered a whole model', async () => {
    await workbench.openFile('empty.cvrp');
    await expect.poll(problems).toEqual(['missing']);
    await page.keyboard.press('Control+Space');
    await expect.poll(async () => (await suggestions())[0]).toBe('New routing model');
    await page.keyboard.press('Tab');
    await expect.poll(shownText).toContain('customer Cleo');
    await expect.poll(problems).toEqual([]);
    await page.keyboard.press('Escape');
  });

  test("a vehicle's stops are checked, mended, and counted in a plan", async () => {
    await workbench.openFile('van.cvrp');
    await expect.poll(problems).toEqual(['too-few-vehicles']);
    await goTo(3, 3);
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget').getByText('Allow 2 stops, the fewest that suffice').waitFor();
    await shoot('stops');
    await page.keyboard.press('Enter');
    await expect.poll(shownText).toContain('count 2 stops 1');
    await expect.poll(problems).toEqual([]);
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText('plan { route Van: A, B route Van: A }');
    await expect.poll(problems).toContain('plan-over-stops');
    await expect.poll(shownText).toContain('stops 2 of 1');
    await page.keyboard.press('Shift+Home');
    await page.keyboard.press('Delete');
    await expect.poll(problems).toEqual([]);
  });

  test('a quick fix mends an infeasible model', async () => {
    await workbench.openFile('infeasible.cvrp');
    await expect.poll(problems).toEqual(['cannot-pack']);
    await goTo(6, 3);
    await page.keyboard.press('Control+.');
    await page.locator('.action-widget').getByText('Use 3 vehicles, the fewest that suffice').waitFor();
    await shoot('quick-fix');
    await page.keyboard.press('Enter');
    await expect.poll(shownText).toContain('vehicles 3');
    await expect.poll(problems).toEqual([]);
  });

  test('saving a table checks its model again', async () => {
    await workbench.openFile('round.cvrp');
    await expect.poll(shownText).toContain('stops.csv');
    await expect
      .poll(async () => plain((await editor('.codelens-decoration').allTextContents()).join()))
      .toContain('3 customers');
    writeFileSync(join(workbench.folder, 'stops.csv'), 'name,x,y,demand\nTed,1,1,20\n');
    await expect.poll(problems).toEqual(['demand-over-capacity']);
    await workbench.runCommand('View: Toggle Panel Visibility');
  });

  test('the lens solves; prices show, the plan is written in, and the prices go', async () => {
    await workbench.openFile('bakery.cvrp');
    await expect.poll(shownText).toContain('load 12 of 15');
    await editor('.codelens-decoration a').filter({ hasText: 'Solve' }).first().click();
    await expect.poll(shownText, { timeout: 60_000 }).toMatch(/demand 4 +price [\d.]+ · route \d, stop \d/);
    await expect
      .poll(async () => plain((await editor('.codelens-decoration').allTextContents()).join()))
      .toMatch(/Optimal.*saves/);
    await shoot('solved');
    const [, cost] = plain((await editor('.codelens-decoration').allTextContents()).join()).match(
      /Optimal: cost (\d+)/,
    );
    await workbench.runCommand('Detour: Write the Solved Plan');
    await expect.poll(shownText).toContain(`routes · cost ${cost}`);
    await expect.poll(shownText).not.toContain('price');
  });

  test('the walkthrough opens an example, which solves without being saved', async () => {
    await workbench.runCommand('View: Close Editors in Other Groups');
    await workbench.runCommand('Welcome: Open Walkthrough');
    await page.locator('.quick-input-list').getByText('Get started with Detour').click();
    await page.getByText('Open the bakery').waitFor();
    await workbench.webview.getByText('A model is a short text file').waitFor();
    await shoot('walkthrough');
    await page.getByText('Open the bakery').click();
    const untitled = page.locator('.monaco-editor[data-uri^="untitled"]');
    await untitled.locator('.codelens-decoration a').filter({ hasText: 'Solve' }).click();
    await expect.poll(async () => plain(await untitled.innerText()), { timeout: 60_000 }).toContain('Optimal: cost');
  });
});

test('in Restricted Mode the editor reads inside the workspace, and not outside', async () => {
  const table = (name) => `name,x,y,demand\n${name},9,9,20\n`;
  const files = {
    'wary.cvrp': `${SMALL}customers from "in.csv"\ncustomers from "../out.csv"\n`,
    'in.csv': table('Inner'),
    '../out.csv': table('Outer'),
  };
  workbench = await openWorkbench({ files, trusted: false });
  try {
    ({ page } = workbench);
    await workbench.runCommand('View: Focus Problems');
    await workbench.openFile('wary.cvrp');
    await expect.poll(problems).toEqual(['demand-over-capacity', 'file']);
    expect(await page.locator('.markers-panel').innerText()).toContain('not trusted');
  } finally {
    await workbench.close();
  }
});
