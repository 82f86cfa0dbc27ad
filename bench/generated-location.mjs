// Proofs for generated location problems: small ones of awkward kinds, and larger ones of 60 sites and 300 customers.
//   npm run bench:generated-location -- [--sets cliffs,large] [--only REGEX] [--seeds 4] [--first-seed 1] [--threads 1]
import { parseArgs } from 'node:util';
import { bySet, fixed, mean, median, printMachine, printRow } from './support/figures.mjs';
import { largeProblem, SMALL_KINDS, smallProblem } from './support/location-problems.mjs';
import { solve } from './support/solve.mjs';

const defaults = { sets: 'cliffs,large', only: '', seeds: '4', 'first-seed': '1', threads: '1' };
const { values: flags } = parseArgs({
  options: Object.fromEntries(
    Object.entries(defaults).map(([key, value]) => [key, { type: 'string', default: value }]),
  ),
});
const seeds = Array.from({ length: Number(flags.seeds) }, (_, index) => Number(flags['first-seed']) + index);

/** Seeds take turns at two fractional problems and two rounded ones. */
const large = (ratio, seed) =>
  largeProblem(100 * ratio + seed, { sites: 60, customers: 300, ratio, isRounded: (seed - 1) % 4 >= 2 });

const SETS = {
  cliffs: SMALL_KINDS.map((kind) => ({ set: kind, timeLimit: 10, make: (seed) => smallProblem(kind, seed) })),
  large: [2, 3, 5, 10].map((ratio) => ({
    set: `ratio-${ratio}`,
    timeLimit: 30,
    make: (seed) => ({ input: large(ratio, seed), goal: 'optimal' }),
  })),
};

const rows = [];
printRow('instance', 'status', 'seconds', 'nodes', 'cost', 'gap %');
for (const { set, timeLimit, make } of flags.sets.split(',').flatMap((name) => SETS[name])) {
  for (const seed of seeds) {
    const name = `${set}.${seed}`;
    if (!new RegExp(flags.only).test(name)) continue;
    const { input, goal } = make(seed);
    const options = { goal, timeLimit, threads: Number(flags.threads) };
    const { status, seconds, nodes, cost, lowerBound } = await solve(input, options, { set, name });
    const isProved = ['optimal', 'infeasible'].includes(status);
    const gap = isProved ? 0 : 100 * ((cost ?? NaN) / lowerBound - 1);
    printRow(name, status, fixed(seconds), nodes, fixed(cost), fixed(gap, 3));
    rows.push({ set, isProved, seconds, gap });
  }
}

console.log();
printRow('set', 'proved', 'median s', 'slowest s', 'gap %', 'most %');
for (const [name, set] of bySet(rows)) {
  const [seconds, gaps] = ['seconds', 'gap'].map((key) => set.map((row) => row[key]));
  const proved = `${set.filter(({ isProved }) => isProved).length}/${set.length}`;
  printRow(
    name,
    proved,
    fixed(median(seconds)),
    fixed(Math.max(...seconds)),
    fixed(mean(gaps), 3),
    fixed(Math.max(...gaps), 3),
  );
}
printMachine();
