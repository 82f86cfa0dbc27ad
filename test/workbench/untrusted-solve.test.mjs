import { expect, onTestFinished, test } from 'vitest';
import { openWorkbench } from './support/workbench.mjs';

const model = (table) => `cvrp\ndepot D at (0, 0)\ncapacity 5\ncustomers from "${table}"\n`;
const table = 'name,x,y,demand\nPrivate,3,4,1\n';

test('in Restricted Mode a solve reads inside the workspace, and not outside', async () => {
  const files = {
    'in.cvrp': model('stops.csv'),
    'stops.csv': table,
    'out.cvrp': model('../stops.csv'),
    '../stops.csv': table,
  };
  const { webview, openFile, runCommand, close } = await openWorkbench({ files, trusted: false });
  onTestFinished(close);
  const shown = (selector) => expect.poll(() => webview.locator(selector).textContent({ timeout: 1000 }));
  await openFile('in.cvrp');
  await runCommand('Detour: Solve');
  await shown('#cost').toBe('10');
  await openFile('out.cvrp');
  await runCommand('Detour: Solve');
  await shown('#verdict').toBe('The model has errors');
  await shown('#diagnostics').toMatch(/trust/i);
  await shown('main').not.toContain('Private');
});
