// What `convert` and `generate` share: from a model to files.
import { Option } from 'commander';
import {
  CannotWrite,
  targetOf,
  TARGETS,
  writeModel,
  type Target,
  type Writable,
  type Written,
} from '../formats/write/index.js';
import { checkTarget, writeWhole } from '../load/write-file.js';
import { UserError } from './failure.js';
import { printDiagnostics, warn } from './terminal.js';

export const targetFlag = (): Option =>
  new Option('--to <format>', "The format to write, where the file's extension does not say.").choices(TARGETS);

export function chooseTarget(file: string, to: Target | undefined): Target {
  const target = to ?? targetOf(file);
  if (target) return target;
  throw new UserError(
    `The name ${file} does not say what to write. End it in .cvrp, .sscflp, .vrp, .csv or .sol, or give --to.`,
  );
}

/** What other programs make of a format is said once, however many files are written. */
const doubtsSaid = new Set<string>();

/** The texts of a model, with a warning for each thing that they cannot hold, or that others would misread. */
export function render(model: Writable, target: Target, file: string): Written {
  try {
    const written = writeModel(model, target);
    const doubts = (written.doubts ?? []).filter((doubt) => !doubtsSaid.has(doubt));
    for (const doubt of doubts) doubtsSaid.add(doubt);
    printDiagnostics(
      [...written.losses, ...doubts].map((message) => ({
        severity: 'warning',
        code: 'unsupported',
        message,
        file,
        line: 1,
        column: 1,
      })),
    );
    return written;
  } catch (error) {
    throw error instanceof CannotWrite ? new UserError(error.message, error.code) : error;
  }
}

export async function saveModel(model: Writable, target: Target, file: string, inputs: string[]): Promise<void> {
  await checkTarget(file, inputs);
  const { text, matrix } = render(model, target, file);
  if (matrix !== undefined) {
    const matrixFile = `${file.replace(/\.csv$/i, '')}-matrix.csv`;
    await writeWhole(matrixFile, matrix, { inputs });
    warn(`Wrote ${matrixFile}; read it back with --matrix.`);
  }
  await writeWhole(file, text, { inputs });
  warn(`Wrote ${file}.`);
}
