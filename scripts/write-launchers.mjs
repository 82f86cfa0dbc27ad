// The small files at which a process, a thread or an import starts. Each runs a bundle through src/run/bundles.ts.
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';

const REQUIRE = "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\n";
const run = (bundle) => `require('./bundles.cjs').runBundle('${bundle}')`;

// The solver's thread takes longer to start than all that comes before its job, so it starts first.
const PREPARE = `${run('workers.cjs')}.prepareWorker();`;
// An import of the library costs nothing until the first call.
const SOLVE = `async function solve(input, options) {\n  ${PREPARE}\n  return ${run('library.cjs')}.solve(input, options);\n}`;

const COMMAND = `#!/usr/bin/env node
${REQUIRE}const args = process.argv.slice(2);
if (args[0] === 'solve') ${PREPARE}
if (args.join(' ') === '--version') console.log('${JSON.parse(readFileSync('package.json', 'utf8')).version}');
else ${run('command.cjs')};`;

const LAUNCHERS = {
  'dist/cli.js': COMMAND,
  'dist/index.js': `${REQUIRE}export ${SOLVE}`,
  'dist/index.cjs': `exports.solve = ${SOLVE};`,
  'dist/solver-worker.cjs': `${run('solver.cjs')};`,
};

/** Gives their paths. */
export function writeLaunchers() {
  for (const [path, code] of Object.entries(LAUNCHERS)) writeFileSync(path, `${code}\n`);
  chmodSync('dist/cli.js', 0o755);
  return Object.keys(LAUNCHERS);
}
