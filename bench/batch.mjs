// Throughput of `detour batch` on two cores against one, and the coordinator's memory at 100 and 1,000 instances.
// Usage: npm run bench:batch [-- throughput | memory]
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { scatteredSet } from '../test/support/instance-texts.mjs';
import { inTurn, notePair } from './support/baseline.mjs';

const LEAST_SPEED_UP = 1.7;
const MOST_MEMORY_GROWTH = 1.15;
const ROUNDS = 3;

// Loaded into the coordinator alone: its children do not inherit the flag.
const PEAK_PROBE = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const root = mkdtempSync(join(tmpdir(), 'detour-bench-'));

function makeSet(name, count, customers) {
  const folder = join(root, name);
  mkdirSync(join(folder, 'in'), { recursive: true });
  for (const [file, text] of Object.entries(scatteredSet(count, customers))) writeFileSync(join(folder, file), text);
  return { folder, count };
}

/** With `cores`, the whole batch is pinned to them and left to find out for itself how many it has. */
function runOn(build, { folder, count }, { cores, resume = false }) {
  const out = `out-${basename(build)}`;
  if (!resume) rmSync(join(folder, out), { recursive: true, force: true });
  const batch = [
    process.execPath,
    '--import',
    PEAK_PROBE,
    join(build, 'dist/cli.js'),
    'batch',
    'in',
    '--out',
    out,
    '--quiet',
    '--json',
  ];
  const [command, ...args] = cores ? ['taskset', '--cpu-list', cores, ...batch] : batch;
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: folder, encoding: 'utf8' });
  if (status !== 0 || JSON.parse(stdout).statuses.optimal !== count) throw error ?? new Error(stdout + stderr);
  return { seconds: (performance.now() - started) / 1000, megabytes: Number(stderr) / 1024 };
}

async function run(set, how = {}) {
  const both = await inTurn((build) => runOn(build, set, how));
  notePair(
    'batch',
    `${basename(set.folder)} ${JSON.stringify(how)}`,
    both.map(({ seconds }) => seconds),
  );
  return both[0];
}

async function throughput() {
  const set = makeSet('throughput', 60, 30);
  const secondsOn = async (cores) => (await run(set, { cores })).seconds;
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push([await secondsOn('0'), await secondsOn('0,1')]);
  const [one, two] = rounds.sort(([a, b], [c, d]) => a / b - c / d)[ROUNDS >> 1];
  console.log(`${set.count} instances of 30 customers, solved to optimality; the median of ${ROUNDS} rounds`);
  console.log(`  one core ${one.toFixed(1)} s, two cores ${two.toFixed(1)} s`);
  console.log(`  ${(one / two).toFixed(2)}× the throughput (target: ${LEAST_SPEED_UP}× or more)`);
  return one / two >= LEAST_SPEED_UP;
}

async function memory() {
  console.log("The coordinator's peak memory, on instances of 5 customers");
  const peakAt = async (count) => {
    const set = makeSet(`memory-${count}`, count, 5);
    const { seconds, megabytes } = await run(set);
    const again = (await run(set, { resume: true })).seconds;
    console.log(`  ${count}: ${megabytes.toFixed(1)} MB, ${seconds.toFixed(1)} s; run again, ${again.toFixed(1)} s`);
    return megabytes;
  };
  const [few, many] = [await peakAt(100), await peakAt(1000)];
  console.log(`  ${(many / few).toFixed(2)}× the memory (target: ${MOST_MEMORY_GROWTH}× or less)`);
  return many / few <= MOST_MEMORY_GROWTH;
}

try {
  if (availableParallelism() < 2) throw new Error('This benchmark needs two cores.');
  console.log(`${cpus()[0].model}, Node ${process.version}, load ${loadavg()[0].toFixed(1)} (it needs two idle cores)`);
  const parts = [throughput, memory].filter(({ name }) => name === (process.argv[2] ?? name));
  if (parts.length === 0) throw new Error('The parts are throughput and memory.');
  for (const part of parts) if (!(await part())) process.exitCode = 1;
} finally {
  rmSync(root, { recursive: true });
}
