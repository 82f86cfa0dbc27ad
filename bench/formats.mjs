// Processor time to read two sizes, a factor of 4 apart in bytes, in one run. Linear reading takes 4 times as long.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import writeWorkbook from 'write-excel-file/node';
import { inTurn, notePair, ROOTS } from './support/baseline.mjs';

const FOLDER = 'bench/out/formats';
const readersOf = (build) => new URL(`../${FOLDER}/readers-${build}.mjs`, import.meta.url);
const range = (count) => Array.from({ length: count }, (_, at) => at);
const value = (a, b) => ((a * 7919 + b * 104_729) % 9973) + 1;
const rows = (count, line) => range(count).map(line).join('\n');
const demands = (count) => `DEMAND_SECTION\n${rows(count, (at) => `${at + 1} ${at && 1}`)}\nDEPOT_SECTION\n1\n`;
const stops = (count) => [
  ['name', 'x', 'y', 'demand'],
  ...range(count).map((at) => [`Stop ${at}`, value(at, 1) / 4, value(at, 2) / 4, 3]),
];
const names = (count) => range(count).map((at) => `P${at}`);
const matrixRow = (row, count) => range(count).map((column) => value(row, column));

const CASES = {
  'VRPLIB, coordinates': {
    sizes: [5000, 20_000],
    make: (n) =>
      `DIMENSION: ${n}\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${rows(n, (at) => `${at + 1} ${value(at, 1)} ${at}`)}\n${demands(n)}`,
    read: async (readers, bytes) => (await readers.readInstance(bytes, 'file')).model,
  },
  'VRPLIB, full matrix': {
    sizes: [1500, 3000],
    make: (n) =>
      `DIMENSION: ${n}\nCAPACITY: 9\nEDGE_WEIGHT_SECTION\n${rows(n, (at) => matrixRow(at, n).join(' '))}\n${demands(n)}`,
    read: async (readers, bytes) => (await readers.readInstance(bytes, 'file')).model,
  },
  'Holmberg, 200 sites': {
    sizes: [5000, 20_000],
    make: (n) => `200 ${n}\n${rows(200, () => '900 50')}\n${rows(201, (at) => matrixRow(at, n).join(' '))}\n`,
    read: async (readers, bytes) => (await readers.readInstance(bytes, 'file')).model,
  },
  'CSV, customers': {
    sizes: [5000, 20_000],
    make: (n) =>
      stops(n)
        .map((row) => row.join(';').replaceAll('.', ','))
        .join('\n'),
    read: async (readers, bytes) => (await readers.readCustomers(bytes, 'file')).rows[0],
  },
  'xlsx, customers': {
    sizes: [5000, 20_000],
    make: (n) => writeWorkbook(stops(n)).toBuffer(),
    read: async (readers, bytes) => (await readers.readCustomers(bytes, 'file')).rows[0],
  },
  'CSV, matrix': {
    sizes: [750, 1500],
    make: (n) => `,${names(n)}\n${rows(n, (at) => `P${at},${matrixRow(at, n).map((entry) => entry / 10)}`)}`,
    read: async (readers, bytes, n) => (await readers.readMatrix(bytes, 'file', { places: names(n) })).values,
  },
};

/** In a process of its own, so that its peak memory is its own. */
async function measure(name, size, build) {
  const readers = await import(readersOf(build));
  const bytes = readFileSync(`${FOLDER}/input`);
  const times = [];
  let peak;
  for (let round = 0; round < 3; round++) {
    const start = process.cpuUsage();
    if (!(await CASES[name].read(readers, bytes, size))) throw new Error(`${name} was not read`);
    const { user, system } = process.cpuUsage(start);
    times.push((user + system) / 1000);
    peak ??= process.resourceUsage().maxRSS / 1024;
  }
  return { megabytes: bytes.length / 2 ** 20, milliseconds: Math.min(...times), peak };
}

if (process.argv[2]) {
  console.log(JSON.stringify(await measure(process.argv[2], Number(process.argv[3]), process.argv[4])));
} else {
  mkdirSync(FOLDER, { recursive: true });
  const banner = { js: "import { createRequire as made } from 'node:module'; const require = made(import.meta.url);" };
  for (const [index, root] of ROOTS.entries())
    await build({
      entryPoints: [join(root, 'src/formats/index.ts')],
      bundle: true,
      platform: 'node',
      format: 'esm',
      banner,
      outfile: fileURLToPath(readersOf(index)),
    });
  const table = {};
  for (const [name, { sizes, make }] of Object.entries(CASES)) {
    const runs = [];
    for (const size of sizes) {
      writeFileSync(`${FOLDER}/input`, await make(size));
      const both = await inTurn((root) =>
        JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), name, size, ROOTS.indexOf(root)])),
      );
      notePair(
        'reading',
        `${name} ${size}`,
        both.map(({ milliseconds }) => milliseconds / 1000),
      );
      runs.push(both[0]);
    }
    const [small, large] = runs;
    table[name] = {
      places: sizes[1],
      MB: Number(large.megabytes.toFixed(1)),
      'CPU ms': Math.round(large.milliseconds),
      'peak MB': Math.round(large.peak),
      'time for 4× the data': Number((large.milliseconds / small.milliseconds).toFixed(1)),
    };
  }
  rmSync(`${FOLDER}/input`);
  console.table(table);
}
