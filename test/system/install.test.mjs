// Run by `npm run test:install`. Everything happens outside the checkout, on a copy of the working tree.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { readBatch, ROOT, scratch, start, writeFiles } from '../support/command-line.mjs';
import { twoTrips } from '../support/instance-texts.mjs';
import { workbookModel } from '../support/workbook-model.mjs';

// Without what `npm run` adds, so that nothing is found in this checkout's node_modules.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cafile))/.test(name)),
);
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.includes('node_modules'))
  .join(':');

async function run(cwd, command, ...args) {
  const { status, stdout, stderr } = await start(command, args, { cwd, env }).done;
  expect(status, `${command} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

async function freshClone() {
  const clone = scratch();
  const listed = execFileSync('git', ['ls-files', '-z', '-co', '--exclude-standard'], { cwd: ROOT, encoding: 'utf8' });
  for (const file of listed.split('\0').filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(clone, file));
  }
  await run(clone, 'git', 'init');
  await run(clone, 'git', 'add', '--all');
  await run(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '--message=Copy');
  return clone;
}

const MODEL = 'cvrp\ndepot D at (0, 0)\ncapacity 10\ncustomer A at (3, 4) demand 6\ncustomer B at (0, 10) demand 7\n';
const USE = `const problem = { kind: 'cvrp', depot: { at: [0, 0] }, capacity: 1, customers: [{ at: [3, 4], demand: 1 }] } as const;
solve(problem, { goal: 'optimal' }).then((result: SolveResult) => result.routes?.[0].stops);
// @ts-expect-error The types are real.
solve('model.cvrp', { goal: 'best' });`;

async function expectCommandWorks(detour) {
  const folder = scratch({ 'model.cvrp': MODEL, 'two.vrp': twoTrips(20), ...(await workbookModel()) });
  expect(await run(folder, detour, 'check', 'workbook.cvrp')).toContain('1 customer');
  const solved = await run(folder, detour, 'solve', 'model.cvrp', '--json', '--out', 'plan.html');
  expect(JSON.parse(solved)).toMatchObject({ status: 'optimal', cost: 30 });
  expect(existsSync(join(folder, 'plan.html'))).toBe(true);
  await run(folder, detour, 'batch', '*.vrp', '--out', 'out', '--engine', 'javascript-lp-solver');
  expect(readBatch(join(folder, 'out'))['../two.vrp']).toMatchObject({ status: 'optimal', cost: 50 });
}

async function expectLibraryWorks(project) {
  const use = "solve('model.cvrp').then(({ status, cost }) => console.log(status, cost));";
  writeFiles(project, {
    'model.cvrp': MODEL,
    'use.mjs': `import { solve } from 'detour-solver';\n${use}`,
    'use.cjs': `const { solve } = require('detour-solver');\n${use}`,
    'typed.mts': `import { solve, type SolveResult } from 'detour-solver';\n${USE}`,
    'typed.cts': `import { solve, type SolveResult } from 'detour-solver';\n${USE}`,
  });
  for (const program of ['use.mjs', 'use.cjs']) expect(await run(project, 'node', program)).toBe('optimal 30\n');
  const tsc = join(ROOT, 'node_modules/.bin/tsc');
  await run(project, tsc, '--noEmit', '--strict', '--module', 'node16', 'typed.mts', 'typed.cts');
}

async function installInProject(source) {
  const project = scratch({ 'package.json': '{ "private": true }' });
  await run(project, 'npm', 'install', source);
  return project;
}

async function installGlobally(source) {
  const prefix = scratch();
  await run(prefix, 'npm', 'install', '--global', '--prefix', prefix, source);
  return join(prefix, 'bin/detour');
}

test('`npm start` on a fresh clone installs, builds and solves an example', async () => {
  const clone = await freshClone();
  expect(await run(clone, 'npm', 'start')).toMatch(/^Optimal: cost \d+/m);
  expect(await run(clone, 'git', 'status', '--short')).toBe('');
});

test('the tarball of `npm pack` on a fresh clone gives the command and the library', async () => {
  const [clone, store] = [await freshClone(), scratch()];
  await run(clone, 'npm', 'pack', '--pack-destination', store);
  rmSync(clone, { recursive: true });
  const tarball = join(store, readdirSync(store)[0]);
  const project = await installInProject(tarball);
  expect(readdirSync(join(project, 'node_modules')).filter((name) => name[0] !== '.')).toEqual(['detour-solver']);
  await expectCommandWorks(join(project, 'node_modules/.bin/detour'));
  await expectLibraryWorks(project);
  await expectCommandWorks(await installGlobally(tarball));
});

test('a git URL gives the command and the library', async () => {
  const project = await installInProject(`git+${pathToFileURL(await freshClone())}`);
  await expectCommandWorks(join(project, 'node_modules/.bin/detour'));
  await expectLibraryWorks(project);
});

test('a git URL installs globally', async () => {
  await expectCommandWorks(await installGlobally(`git+${pathToFileURL(await freshClone())}`));
});
