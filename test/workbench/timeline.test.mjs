// A day with windows, solved in the real workbench.
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openWorkbench } from './support/workbench.mjs';

/** By hand: School is first, at its close, and the van then waits 55 minutes at the bar. */
const DAY = `cvrp "Morning"
depot Yard at (0, 0) stay 20 min
speed 10
vehicle Van capacity 10 cost 60 rate 0.5 shift 8 h
customer School at (3, 4) demand 1 window 7:30 to 8:30 stay 11 min
customer "Bar & Grill" at (3, 0) demand 3 window 10:00 to 11:00 stay 32 min
`;

let workbench;
afterAll(() => workbench?.close());

test('the timeline shows a solve, and leads to the line of a stop', async () => {
  workbench = await openWorkbench({ files: { 'day.cvrp': DAY } });
  const { page, webview, openFile, runCommand } = workbench;
  await openFile('day.cvrp');
  await runCommand('Detour: Solve');
  await expect.poll(() => webview.locator('#verdict').textContent()).toBe('Proved best');
  expect(await webview.locator('#cost').textContent()).toBe('66');
  expect(await webview.locator('#timeline canvas').getAttribute('aria-label')).toBe(
    '1 route from 7:40 to 10:50, with 55 min of waiting',
  );

  const stage = webview.locator('#timeline .stage');
  await stage.press('ArrowRight');
  await stage.press('ArrowRight');
  expect(await webview.locator('#selected').textContent()).toMatch(/^Bar & Grill.*arrive 9:05, wait 55 min/);
  await stage.press('Enter');
  await expect.poll(() => page.locator('.statusbar').textContent()).toContain('Ln 6,');
  if (process.env.DETOUR_SCREENSHOTS)
    await page.screenshot({ path: join(process.env.DETOUR_SCREENSHOTS, 'timeline.png') });
});
