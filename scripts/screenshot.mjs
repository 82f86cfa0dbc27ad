// Retakes the README's picture: the packaged extension solving an example in a real workbench.
import { readFileSync } from 'node:fs';
import install from '../test/workbench/support/install.mjs';
import { openWorkbench } from '../test/workbench/support/workbench.mjs';

const uninstall = await install();
const { page, webview, openFile, runCommand, close } = await openWorkbench({
  files: { 'bakery.cvrp': readFileSync('examples/bakery.cvrp') },
  settings: {
    'workbench.colorTheme': 'Default Light Modern',
    'workbench.activityBar.location': 'hidden',
    'editor.minimap.enabled': false,
    'editor.wordWrap': 'on',
    'editor.fontSize': 13,
    'breadcrumbs.enabled': false,
  },
  pageOptions: { viewport: { width: 1640, height: 860 }, deviceScaleFactor: 1.25 },
});
try {
  await openFile('bakery.cvrp');
  await runCommand('View: Toggle Primary Side Bar Visibility');
  await runCommand('Detour: Solve');
  await webview.getByText('Proved best').waitFor();
  const editor = await page.locator('.editor-group-container').first().boundingBox();
  await page.mouse.move(editor.x + editor.width, 400);
  await page.mouse.down();
  await page.mouse.move(560, 400, { steps: 4 });
  await page.mouse.up();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000);
  await page.screenshot({ path: 'docs/images/editor-and-panel.png' });
} finally {
  await close();
  uninstall();
}
