import { cpus, loadavg } from 'node:os';

export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const mean = (values) => sum(values) / values.length;
export const geometricMean = (values) => Math.exp(mean(values.map(Math.log)));

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const fixed = (value, digits = 2) => (Number.isFinite(value) ? value.toFixed(digits) : '-');
export const printRow = (name, ...cells) =>
  console.log(String(name).padEnd(16) + cells.map((cell) => String(cell).padStart(12)).join(''));

/** The rows of each set, then all of them. */
export function bySet(rows) {
  const sets = [...new Set(rows.map(({ set }) => set))].map((name) => [name, rows.filter(({ set }) => set === name)]);
  return sets.length > 1 ? [...sets, ['all', rows]] : sets;
}

export function printMachine() {
  const peak = process.resourceUsage().maxRSS / 1024;
  console.log(
    `\nPeak memory ${fixed(peak, 0)} MB. ${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}, load ${fixed(loadavg()[0], 1)}.`,
  );
}

/** A wrong answer fails the benchmark; a slow one does not. */
export function reportWrong(name, fault) {
  if (!fault) return;
  console.log(`WRONG: ${name}: ${fault}`);
  process.exitCode = 1;
}
