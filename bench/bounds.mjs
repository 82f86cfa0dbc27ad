// The LP bound on the default path against the reference values, and against the paper's own protocol.
//   npm run bench:bounds
import { dataPath, readTable } from './support/data.mjs';
import { bySet, fixed, geometricMean, printMachine, printRow, reportWrong } from './support/figures.mjs';
import { solve } from './support/solve.mjs';

const references = [
  ...readTable('lp-bounds.tsv').map(({ file, lpBound }) => ({ file, lpBound, set: file.split('/')[1] })),
  ...readTable('paper/reference.tsv').map(({ file, lpBound }) => ({ file: `paper/${file}`, lpBound, set: 'paper' })),
];

async function timeOf({ file, lpBound, set }, options) {
  const result = await solve(
    dataPath(file),
    { goal: 'bound', threads: 1, ...options },
    { set: options.protocol ? 'paper protocol' : set, name: file },
  );
  const agrees = result.status === 'bound' && Math.abs(result.lpBound - Number(lpBound)) <= 0.001;
  reportWrong(file, agrees ? undefined : `${result.status} with ${result.lpBound}, not ${lpBound}`);
  return result.seconds;
}

const rows = [];
for (const reference of references) rows.push({ ...reference, seconds: await timeOf(reference, {}) });
printRow('set', 'files', 'geo mean s', 'slowest s');
for (const [name, set] of bySet(rows)) {
  const seconds = set.map((row) => row.seconds);
  printRow(name, set.length, fixed(geometricMean(seconds), 3), fixed(Math.max(...seconds)));
}
printMachine();

const ratios = [];
for (const row of rows.filter(({ set }) => set === 'paper')) {
  ratios.push((await timeOf(row, { protocol: 'paper', stabilization: 'none' })) / row.seconds);
}
console.log(
  `\nThe default path against --protocol paper --stabilization none: ${fixed(geometricMean(ratios), 1)}× faster, and at least ${fixed(Math.min(...ratios), 1)}×.`,
);
