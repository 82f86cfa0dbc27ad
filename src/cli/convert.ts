import type { Command } from 'commander';
import { isTableName } from '../formats/instance.js';
import { readTableModel, type TableFile } from '../formats/table/table-model.js';
import { kindOf, type Target } from '../formats/write/index.js';
import type { Overrides } from '../load/overrides.js';
import { load } from '../load/load.js';
import { readBytes } from '../load/read-file.js';
import { provesInfeasible, type Diagnostic } from '../model/diagnostic.js';
import type { LoadResult } from '../model/model.js';
import { EXIT } from './exit-status.js';
import { UserError } from './failure.js';
import { addOverrideFlags, overridesFrom, positiveFlag } from './flags.js';
import { printDiagnostics, warn } from './terminal.js';
import { chooseTarget, saveModel, targetFlag } from './write-model.js';

interface Flags extends Overrides {
  to?: Target;
  plan?: string;
  depot?: string;
  speed?: number;
  facilities?: string;
  matrix?: string;
}

async function loadTables(file: string, target: Target, flags: Flags): Promise<LoadResult> {
  const kind = kindOf(target);
  const idle = kind === 'cvrp' ? ['facilities'] : kind === 'sscflp' ? ['depot', 'vehicles', 'speed'] : [];
  refuseFlags(flags, ['plan', 'format', ...idle], `a table that is written as ${target}`);
  const open = async (path: string): Promise<TableFile> => ({
    file: path,
    bytes: await readBytes(path, { pipe: true }),
  });
  const [facilities, matrix] = await Promise.all(
    [flags.facilities, flags.matrix].map((path) => (path === undefined ? path : open(path))),
  );
  const read = await readTableModel(await open(file), {
    ...overridesFrom(flags),
    kind,
    depot: flags.depot,
    speed: flags.speed,
    facilities,
    matrix,
  });
  return { ...read, files: [file, flags.facilities, flags.matrix].filter((path) => path !== undefined) };
}

function refuseFlags(flags: Flags, names: string[], subject: string): void {
  const given = names.find((name) => flags[name as keyof Flags] !== undefined);
  if (given) throw new UserError(`--${given} does not apply to ${subject}.`);
}

/** An infeasible problem, or one with an invalid plan, can still be written down. */
const softened = (diagnostic: Diagnostic): Diagnostic =>
  provesInfeasible(diagnostic) || diagnostic.code.startsWith('plan-')
    ? { ...diagnostic, severity: 'warning' }
    : diagnostic;

async function convert(input: string, output: string, flags: Flags): Promise<void> {
  const target = chooseTarget(output, flags.to);
  if (!isTableName(input)) refuseFlags(flags, ['depot', 'speed', 'facilities', 'matrix'], 'a file that is not a table');
  const { model, files, ...loaded } = isTableName(input)
    ? await loadTables(input, target, flags)
    : await load({ file: input }, { ...overridesFrom(flags), planFile: flags.plan });
  const diagnostics = loaded.diagnostics.map(softened);
  printDiagnostics(diagnostics);
  if (!model || diagnostics.some(({ severity }) => severity === 'error')) {
    process.exitCode = EXIT.badInput;
    return;
  }
  model.notes.forEach((note) => warn(note));
  await saveModel(model, target, output, files);
}

export function define(command: Command): void {
  command
    .argument('<in>', 'A model, a benchmark file, or a table (.csv, .tsv, .xlsx).')
    .argument('<out>', 'The file to write: .cvrp, .sscflp, .vrp, .csv or .sol, or any name with --to.')
    .addOption(targetFlag())
    .option('--plan <file>', 'A plan (.sol or .json) to write into the model.')
    .optionsGroup('Reading a table:')
    .option('--depot <name>', 'The row that is the depot.')
    .option(
      '--speed <number>',
      "Units of distance an hour. With it, the table's windows and stays are read.",
      positiveFlag,
    )
    .option('--facilities <file>', 'The table of facilities, where they are not in the same file.')
    .option('--matrix <file>', 'The table of distances or service costs.');
  addOverrideFlags(command).action(convert);
}
