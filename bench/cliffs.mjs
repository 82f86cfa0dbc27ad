// Small routing problems of many shapes, each of which should be proved in seconds.
//   npm run bench:cliffs -- [--only REGEX] [--seeds 1,2,3] [--time-limit 10] [--threads 1]
import { parseArgs } from 'node:util';
import { bySet, fixed, median, printMachine, printRow } from './support/figures.mjs';
import { smallRounds } from './support/small-rounds.mjs';
import { solve } from './support/solve.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: flags } = parseArgs({
  options: { only: text(''), seeds: text('1,2,3'), 'time-limit': text('10'), threads: text('1') },
});
const options = { timeLimit: Number(flags['time-limit']), threads: Number(flags.threads) };

const rows = [];
for (const round of smallRounds(flags.seeds.split(',').map(Number), flags.only)) {
  const { status, seconds, cost, lowerBound } = await solve({ text: round.text }, options, round);
  rows.push({ set: round.set, isProved: status === 'optimal', seconds, gap: 100 * (1 - lowerBound / cost) });
}
printRow('shape', 'proved', 'median s', 'slowest s', 'widest gap %');
for (const [name, set] of bySet(rows)) {
  const seconds = set.map((row) => row.seconds);
  const proved = `${set.filter(({ isProved }) => isProved).length}/${set.length}`;
  printRow(
    name,
    proved,
    ...[median(seconds), Math.max(...seconds), Math.max(...set.map(({ gap }) => gap))].map((value) => fixed(value)),
  );
}
printMachine();
