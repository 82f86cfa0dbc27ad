// Times whole processes that have next to nothing to do, as multiples of an empty Node process in the same run.
// Usage: npm run bench:start-up -- [--runs N] [--baseline COMMIT]
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { CHECKOUT, inTurn, notePair, ROOTS } from './support/baseline.mjs';
import { publishedInstances } from './support/data.mjs';
import { fixed, median, printMachine, printRow, reportWrong } from './support/figures.mjs';

const { runs } = parseArgs({ options: { runs: { type: 'string', default: '15' } } }).values;

const [tiny] = publishedInstances(['P'], 'P-n16-k8');
const example = (name) => join(CHECKOUT, 'examples', name);
const command =
  (...words) =>
  (root) => [join(root, 'dist/cli.js'), ...words];
const library = (root) => [
  '--input-type=module',
  '-e',
  `import { solve } from ${JSON.stringify(pathToFileURL(join(root, 'dist/index.js')))};
   console.log((await solve(${JSON.stringify(tiny.path)})).cost);`,
];

/** A name, Node's arguments for a build, and what the process must print. */
const CASES = [
  ['--version', command('--version'), '.'],
  ['check .vrp', command('check', tiny.path), 'nothing wrong'],
  ['check .cvrp', command('check', example('bakery.cvrp')), 'The plan is valid'],
  ['solve .vrp', command('solve', tiny.path), `Optimal: cost ${tiny.optimum}.`],
  ['solve .cvrp', command('solve', example('bakery.cvrp')), 'Optimal'],
  ['solve .sscflp', command('solve', example('warehouses.sscflp')), 'Optimal'],
  ['library .vrp', library, `${tiny.optimum}`],
];

function secondsOf(name, args, expected) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - started) / 1000;
  reportWrong(name, (status !== 0 || !stdout.includes(expected)) && `status ${status}\n${stdout}${stderr}`);
  return seconds;
}

// Each round runs every case, so that a busy spell of the machine falls on all alike.
const empty = [];
const times = CASES.map(() => []);
for (let round = 0; round < Number(runs); round++) {
  empty.push(secondsOf('node', ['-e', '0'], ''));
  for (const [at, [name, argsFor, expected]] of CASES.entries()) {
    times[at].push(await inTurn((root) => secondsOf(name, argsFor(root), expected)));
  }
}

const cells = (seconds) => [
  fixed(1000 * median(seconds), 0),
  fixed(median(seconds) / median(empty)),
  fixed(Math.min(...seconds) / Math.min(...empty)),
];
console.log(
  `Multiples of node -e 0, by the medians of ${runs} runs and by the quickest. The baseline's follow, if any.`,
);
printRow('', ...ROOTS.flatMap(() => ['ms', 'median', 'quickest']));
printRow('node -e 0', ...cells(empty));
for (const [at, [name]] of CASES.entries()) {
  const byBuild = ROOTS.map((_, build) => times[at].map((pair) => pair[build]));
  printRow(name, ...byBuild.flatMap(cells));
  notePair('start-up', name, byBuild.map(median));
}
if (process.env.NODE_EXTRA_CA_CERTS)
  console.log('NODE_EXTRA_CA_CERTS is set, which slows every process and so lowers the multiples.');
printMachine();
