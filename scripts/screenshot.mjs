// Retakes the README's picture: the packaged extension solving an example in a real workbench.
import { readFileSync } from 'node:fs';
import install from '../test/workbench/support/install.mjs';
import { openWorkbench } from '../test/workbench/support/workbench.mjs';

// Without its comments, to fit; and with one column an iteration, so that there is some convergence to see.
const model = readFileSync('examples/bakery.cvrp', 'utf8')
  .replace(/^\/\/.*\n/gm, '')
  .replace(/solve \{[^}]*\}/, 'solve {\n  start artificial\n  pricing best\n}');

const uninstall = await install();
const { page, webview, openFile, runCommand, close } = await openWorkbench({
  files: { 'bakery.cvrp': model },
  settings: {
    'workbench.colorTheme': 'Default Light Modern',
    'workbench.activityBar.location': 'hidden',
    'editor.minimap.enabled': false,

    'editor.fontSize': 13,
    'breadcrumbs.enabled': false,
  },
  pageOptions: { viewport: { width: 1740, height: 840 }, deviceScaleFactor: 1.25 },
});
try {
  await openFile('bakery.cvrp');
  await runCommand('View: Toggle Primary Side Bar Visibility');
  await runCommand('Detour: Solve');
  await webview.getByText('Proved best').waitFor();
  const editor = await page.locator('.editor-group-container').first().boundingBox();
  await page.mouse.move(editor.x + editor.width, 400);
  await page.mouse.down();
  await page.mouse.move(690, 400, { steps: 4 });
  await page.mouse.up();
  await webview.getByRole('button', { name: 'Iteration' }).click();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000);
  await page.screenshot({ path: 'docs/images/editor-and-panel.png' });
} finally {
  await close();
  uninstall();
}
