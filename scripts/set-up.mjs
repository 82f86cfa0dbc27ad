// Makes `npm start`, `npm test`, `npm pack` and an install from git work on a fresh clone: installs what is missing,
// then builds.
import { execSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const installed = 'node_modules/.package-lock.json';
// As `prepare`, this runs at the end of an install, when the lock file may be the newer for having just been saved.
const stale = () =>
  process.env.npm_lifecycle_event !== 'prepare' && statSync(installed).mtimeMs < statSync('package-lock.json').mtimeMs;

if (!existsSync(installed) || !existsSync('node_modules/esbuild') || stale()) {
  // The flags of an outer npm, such as --global or --dry-run, would otherwise reach this one through the environment.
  const here = '--prefix . --global=false --location=project --dry-run=false';
  // Its output goes to standard error, which keeps that of `npm pack --json` whole.
  execSync(`npm ci ${here} --include=dev --ignore-scripts --no-audit --no-fund`, { stdio: ['ignore', 2, 2] });
}
await import('./build.mjs');
