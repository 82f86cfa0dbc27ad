// `--baseline COMMIT`, for every benchmark: builds that commit outside the checkout, and runs both builds in turn.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bySet, fixed, geometricMean, printRow } from './figures.mjs';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** Takes the flag out of the arguments, so that no benchmark need parse it. */
function takeCommit() {
  const at = process.argv.findIndex((word) => /^--baseline(=|$)/.test(word));
  if (at < 0) return undefined;
  const [flag] = process.argv.splice(at, 1);
  const name = flag.includes('=') ? flag.slice('--baseline='.length) : process.argv.splice(at, 1)[0];
  if (!name || name.startsWith('-')) refuse('--baseline needs a commit.');
  const found = spawnSync('git', ['rev-parse', '--verify', '--short', `${name}^{commit}`], {
    cwd: CHECKOUT,
    encoding: 'utf8',
  });
  if (found.status !== 0) refuse(`--baseline: this repository has no commit "${name}".`);
  return found.stdout.trim();
}

function build(commit) {
  const folder = mkdtempSync(join(tmpdir(), 'detour-baseline-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  console.error(`Building ${commit} in ${folder}`);
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: ['ignore', 2, 2] });
  try {
    run('git', 'clone', '--quiet', '--shared', '--no-checkout', CHECKOUT, '.');
    run('git', 'checkout', '--quiet', '--detach', commit);
    run(process.execPath, 'scripts/set-up.mjs');
  } catch {
    refuse(`--baseline: ${commit} could not be built.`);
  }
  return folder;
}

const commit = takeCommit();
/** The root of each build: this one, then the baseline if there is one. */
export const ROOTS = commit ? [CHECKOUT, build(commit)] : [CHECKOUT];

const pairs = [];
let turns = 0;

/** The results of a measurement on each build, in the order of ROOTS. They take turns at going first. */
export async function inTurn(measure) {
  const results = [];
  for (const root of turns++ % 2 ? ROOTS.toReversed() : ROOTS) results[ROOTS.indexOf(root)] = await measure(root);
  return results;
}

/** Notes the seconds of each build, for the table at the end. `plans` are their costs, where a limit cut them off. */
export function notePair(set, name, [ours, theirs], plans) {
  if (theirs !== undefined) pairs.push({ set, name, ours, theirs, plans });
}

process.on('exit', () => {
  if (pairs.length === 0) return;
  console.log(`\nAgainst ${commit}, by geometric mean. A ratio above 1 is slower, or dearer.`);
  printRow('', 'runs', 'this s', 'baseline s', 'ratio', 'cut off', 'their plans');
  for (const [name, set] of bySet(pairs)) {
    const [ours, theirs] = ['ours', 'theirs'].map((side) => geometricMean(set.map((pair) => pair[side])));
    const dearer = set.flatMap(({ plans }) => (plans ? [plans[0] / plans[1]] : []));
    const cutOff = dearer.length > 0 ? [dearer.length, fixed(geometricMean(dearer), 4)] : [];
    printRow(name, set.length, fixed(ours, 3), fixed(theirs, 3), fixed(ours / theirs, 3), ...cutOff);
  }
  const slowest = pairs.toSorted((a, b) => b.ours / b.theirs - a.ours / a.theirs).slice(0, 5);
  console.log(
    `Highest ratios: ${slowest.map(({ name, ours, theirs }) => `${name} ${fixed(ours / theirs)}`).join(', ')}.`,
  );
});
