// Runs test/windows in Node for Windows: as it is on Windows, and under Wine elsewhere. It takes Node's test flags.
import { execFileSync, spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const ARGUMENTS = ['--test-reporter=spec', ...process.argv.slice(2), 'test/windows/windows.test.mjs'];

function runOnWindows(driveFolder) {
  const drive = [...'TUVWXY'].map((letter) => `${letter}:`).find((name) => !existsSync(`${name}\\`));
  execFileSync('subst', [drive, driveFolder]);
  try {
    const env = { ...process.env, DETOUR_SPARE_DRIVE: drive };
    return spawnSync(process.execPath, ARGUMENTS, { stdio: 'inherit', env }).status;
  } finally {
    execFileSync('subst', [drive, '/d']);
  }
}

function runUnderWine(driveFolder) {
  const home = resolve(process.env.DETOUR_WINE ?? join(tmpdir(), 'detour-wine'));
  const env = {
    ...process.env,
    DETOUR_SPARE_DRIVE: 'T:',
    WINEPREFIX: join(home, 'prefix'),
    WINEDEBUG: '-all',
    // Wine would offer to download .NET and a browser.
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
    LC_ALL: 'C.UTF-8',
    NODE_EXTRA_CA_CERTS: undefined,
  };
  execFileSync('bash', ['scripts/install-windows-node.sh', home], { stdio: 'inherit', env });
  const drive = join(env.WINEPREFIX, 'dosdevices/t:');
  rmSync(drive, { force: true });
  symlinkSync(driveFolder, drive);

  // Node under Wine cannot write to a pipe or a terminal of the host.
  const log = join(home, 'output.txt');
  const output = openSync(log, 'w');
  const { status } = spawnSync('wine', [join(home, 'node.exe'), ...ARGUMENTS], {
    stdio: ['ignore', output, output],
    env,
  });
  closeSync(output);
  process.stdout.write(readFileSync(log));
  return status;
}

// A drive of their own lets the tests write to a root, and across drives.
const driveFolder = mkdtempSync(join(tmpdir(), 'detour-drive-'));
try {
  process.exitCode = (process.platform === 'win32' ? runOnWindows : runUnderWine)(driveFolder) ?? 1;
} finally {
  rmSync(driveFolder, { recursive: true });
}
