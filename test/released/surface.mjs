// What a program can depend on in a built Detour, as a list of facts. A later version may only add to the list.
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const COMMANDS = ['solve', 'check', 'batch', 'report', 'compare', 'convert', 'generate'];
const EXPORTS = ['json', 'csv', 'geojson', 'sol', 'svg', 'html'];

/** Run in turn in a copy of the models. */
const COMMAND_LINES = [
  `solve florist.cvrp --threads 1 --json ${EXPORTS.map((extension) => `--out out/plan.${extension}`).join(' ')}`,
  'solve stores.sscflp --threads 1 --json --out out/sites.csv --out out/sites.geojson',
  'solve exact.vrp --protocol paper --json',
  'solve too-heavy.cvrp --json',
  'solve missing.vrp --json',
  'check florist.cvrp --plan out/plan.sol --json',
  'batch exact.vrp too-heavy.cvrp --out results --jobs 1 --json',
  'report results results --optima optima.csv --out out/report.csv --json',
  'compare exact.vrp --json',
];

export function runDetour(root, cwd, args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [join(root, 'dist/cli.js'), ...args], { cwd }, (error, stdout) =>
      resolve({ status: error?.code ?? 0, stdout }),
    );
  });
}

/** The type of each field. A null tells no type, and what a list of plain values holds depends on the search. */
function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, field]) => [
    ...(field === null ? [] : [`${path}.${key}: ${Array.isArray(field) ? 'array' : typeof field}`]),
    ...fieldsOf(field, `${path}.${key}`),
  ]);
}

function flagsOf(command, help) {
  const usage = /^Usage: (.*)/.exec(help)?.[1] ?? '';
  const operands = usage.match(/<[^>]*>|\[(?!options)[^\]]*\]/g) ?? [];
  const entries = help.split(/\n(?= {2}-)/).map((entry) => entry.replace(/\s+/g, ' ').trim());
  return [
    `detour ${command} needs ${operands.filter((operand) => operand.startsWith('<')).length} operands`,
    ...operands.map((operand, at) => `detour ${command} operand ${at + 1}${operand.includes('...') ? '…' : ''}`),
    ...entries.flatMap((entry) => {
      const [, flag, value] = /^(--[\w-]+)( <)?/.exec(entry) ?? [];
      const choices = /(?:choices|Values): ([^.)]*)/.exec(entry)?.[1].split(', ') ?? [];
      const words = choices.map((choice) => choice.replaceAll('"', '')).filter((choice) => /^[a-z-]+$/.test(choice));
      return flag
        ? [value ? ' VALUE' : '', ...words.map((word) => ` ${word}`)].map((rest) => `detour ${command} ${flag}${rest}`)
        : [];
    }),
  ];
}

function manifestFacts({ name, publisher, bin, exports, contributes }) {
  const settings = Object.entries(contributes.configuration.properties).flatMap(([key, setting]) => [
    `setting ${key} default ${setting.default}`,
    ...[setting.type].flat().map((type) => `setting ${key} type ${type}`),
    ...(setting.anyOf ?? [setting]).flatMap((form) => form.enum ?? []).map((word) => `setting ${key} ${word}`),
  ]);
  return [
    `extension ${publisher}.${name}`,
    ...Object.keys(bin).map((command) => `bin ${command}`),
    ...Object.keys(exports['.']).map((condition) => `package for ${condition}`),
    ...contributes.commands.map(({ command }) => `editor command ${command}`),
    ...contributes.languages.flatMap(({ id, extensions }) => extensions.map((end) => `language ${id} ${end}`)),
    ...settings,
  ];
}

async function outputFacts(root, folder) {
  const facts = [];
  for (const line of COMMAND_LINES) {
    const args = line.split(' ');
    const { status, stdout } = await runDetour(root, folder, args);
    facts.push(`exit ${status}: ${line}`, ...fieldsOf(JSON.parse(stdout), `json ${args[0]}`));
  }
  const read = (...path) => readFileSync(join(folder, ...path), 'utf8');
  for (const name of readdirSync(join(folder, 'results'))) {
    facts.push(`record ${name}`, ...fieldsOf(JSON.parse(read('results', name)).batch, 'json record.batch'));
  }
  for (const name of readdirSync(join(folder, 'out'))) {
    facts.push(`export ${name}`);
    if (name.endsWith('.geojson')) facts.push(...fieldsOf(JSON.parse(read('out', name)), `json ${name}`));
    if (!name.endsWith('.csv')) continue;
    const headers = read('out', name).split('\n')[0].trim().split(',');
    facts.push(...headers.map((header, at) => `export ${name} column ${at + 1} ${header}`));
  }
  return facts;
}

/** `root` holds a package.json and a built dist/. */
export async function surfaceOf(root, models) {
  const folder = mkdtempSync(join(tmpdir(), 'detour-surface-'));
  try {
    cpSync(models, folder, { recursive: true });
    writeFileSync(join(folder, 'optima.csv'), 'file,optimum\nexact.vrp,1\n');
    const facts = [
      ...manifestFacts(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))),
      ...Object.keys(await import(pathToFileURL(join(root, 'dist/index.js')).href)).map((name) => `library ${name}`),
      ...(await outputFacts(root, folder)),
    ];
    for (const command of COMMANDS) {
      facts.push(...flagsOf(command, (await runDetour(root, folder, [command, '--help'])).stdout));
    }
    return [...new Set(facts)].sort();
  } finally {
    rmSync(folder, { recursive: true });
  }
}
