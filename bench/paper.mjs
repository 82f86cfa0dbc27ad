// The paper's experiment: fourteen instances by its recipe, with its tables and plots. Then what it never ran.
//   npm run bench:paper -- [--sets paper,mixed,location] [--count 14] [--customers 40] [flags of detour compare]
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, inTurn, notePair } from './support/baseline.mjs';

const SETS = {
  paper: { title: "The paper's recipe", extension: 'vrp', recipe: [] },
  mixed: {
    title: 'Routing with demands from 1 to 5',
    extension: 'vrp',
    recipe: ['--demand', '1-5', '--capacity', '24'],
  },
  location: { title: 'Facility location, 10 sites', extension: 'sscflp', recipe: [] },
};

const passedOn = process.argv.slice(2);
function take(flag, fallback) {
  const at = passedOn.indexOf(flag);
  return at < 0 ? fallback : passedOn.splice(at, 2)[1];
}
const sets = take('--sets', Object.keys(SETS).join()).split(',');
const size = ['--count', take('--count', '14'), '--customers', take('--customers', '40')];
const protocol = [
  '--protocol',
  'paper',
  '--detours',
  take('--detours', 'explicit,priced'),
  '--threads',
  '1',
  '--time-limit',
  '600',
];

const detour = (args, stdio, root = CHECKOUT) =>
  spawnSync(process.execPath, [join(root, 'dist/cli.js'), ...args], { stdio, encoding: 'utf8' });

function stop(message, status) {
  console.error(message);
  process.exit(status ?? 1);
}

for (const name of sets.filter((each) => !Object.hasOwn(SETS, each))) {
  stop(`There is no set "${name}". The sets are ${Object.keys(SETS).join(', ')}.`, 2);
}

for (const name of sets) {
  const { title, extension, recipe } = SETS[name];
  const folder = join('bench/out/paper', name);
  const instances = join(folder, 'instances');
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(instances, { recursive: true });
  const made = detour(['generate', ...size, ...recipe, '--out', join(instances, `${name}.${extension}`)], 'pipe');
  if (made.status !== 0) stop(made.stderr, made.status);

  console.log(`\n${title}\n`);
  const files = readdirSync(instances)
    .sort()
    .map((file) => join(instances, file));
  const outputs = ['txt', 'json', 'csv', 'html'].flatMap((type) => ['--out', join(folder, `comparison.${type}`)]);
  const seconds = await inTurn((root) => {
    const [shown, stdio] =
      root === CHECKOUT ? [[...outputs, '--plots', join(folder, 'plots')], 'inherit'] : [[], 'ignore'];
    const started = performance.now();
    const { status } = detour(['compare', ...files, ...protocol, ...shown, ...passedOn], stdio, root);
    if (status !== 0) stop(`The comparison of the set "${name}" did not complete in ${root}.`, status);
    return (performance.now() - started) / 1000;
  });
  notePair(name, name, seconds);
  console.log(`\nTables and plots: ${join(folder, 'comparison.html')}`);
}
