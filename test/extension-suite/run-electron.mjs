// Runs the extension suite in desktop VS Code, which @vscode/test-electron downloads.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runTests } from '@vscode/test-electron';

const folder = mkdtempSync(join(tmpdir(), 'detour-electron-'));
try {
  await runTests({
    extensionDevelopmentPath: resolve('.'),
    extensionTestsPath: resolve('test/extension-suite/index.cjs'),
    launchArgs: [folder, '--disable-extensions'],
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
