import type { Command } from 'commander';
import { reportCsv } from '../batch/report/csv.js';
import { reportHtml } from '../batch/report/html.js';
import { reportJson } from '../batch/report/json.js';
import { readOptima } from '../batch/report/optima.js';
import { readResults } from '../batch/report/read-results.js';
import { buildReport, type Report } from '../batch/report/report.js';
import { sentencesOf, tableOf } from '../batch/report/wording.js';
import { writeWhole } from '../load/write-file.js';
import { EXIT } from './exit-status.js';
import { checkOutputs, extensionOf, outFlag } from './output-files.js';
import { formatTable } from './table.js';
import { print, printable, printJson, warn } from './terminal.js';

interface ReportFlags {
  optima?: string;
  out?: string[];
  json?: boolean;
}

const WRITERS: Record<string, (report: Report) => string> = { '.csv': reportCsv, '.html': reportHtml };

async function report(folder: string, other: string | undefined, flags: ReportFlags): Promise<void> {
  const inputs = flags.optima === undefined ? [] : [flags.optima];
  await checkOutputs(flags.out ?? [], inputs);
  const runs = (other === undefined ? [folder] : [folder, other]).map(readResults);
  const built = buildReport(runs, flags.optima === undefined ? undefined : readOptima(flags.optima));

  for (const path of flags.out ?? []) await writeWhole(path, WRITERS[extensionOf(path)](built), { inputs });
  for (const warning of built.warnings) warn(printable(`detour: warning: ${warning}`));
  if (flags.json) printJson(reportJson(built));
  else print(`${formatTable(tableOf(built), 1, 1)}\n\n${sentencesOf(built).map(printable).join('\n')}`);
  process.exitCode = built.disagreements > 0 ? EXIT.disagreement : EXIT.answered;
}

export function define(command: Command): void {
  command
    .argument('<folder>', 'The results of "detour batch".')
    .argument('[other]', 'A second folder, to compare with the first.')
    .option(
      '--optima <file>',
      'A table of known optima, with columns "file" and "optimum", to hold the results against.',
    )
    .addOption(outFlag('the report', Object.keys(WRITERS)))
    .option('--json', 'Print the report as one JSON object.')
    .action(report);
}
