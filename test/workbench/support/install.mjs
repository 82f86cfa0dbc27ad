// Once for all test files: installs the workbench, packages the extension and installs the .vsix.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeServer, WORKBENCH } from './code-server.mjs';

export default async function install() {
  execFileSync('bash', ['scripts/install-workbench.sh', WORKBENCH], { stdio: 'inherit' });
  const home = mkdtempSync(join(tmpdir(), 'detour-installed-'));
  const vsix = join(home, 'detour.vsix');
  execFileSync(process.execPath, ['scripts/package-extension.mjs', vsix], { stdio: ['ignore', 'ignore', 'inherit'] });
  process.env.DETOUR_EXTENSIONS = join(home, 'extensions');
  const installer = codeServer(home, process.env.DETOUR_EXTENSIONS, ['--install-extension', vsix]);
  const [status] = await once(installer.child, 'exit');
  if (status !== 0) throw new Error(`The .vsix did not install:\n${installer.log}`);
  return () => rmSync(home, { recursive: true, force: true });
}
