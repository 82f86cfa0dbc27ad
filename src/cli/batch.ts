import { InvalidArgumentError, type Command } from 'commander';
import { findInstances, takeShard, type Shard } from '../batch/find-instances.js';
import { prepareFolder } from '../batch/folder.js';
import { canonical } from '../batch/real-paths.js';
import { digest, type BatchRequest } from '../batch/record.js';
import { describeStatuses } from '../batch/report/wording.js';
import { runBatch } from '../batch/run-batch.js';
import type { Overrides } from '../load/overrides.js';
import { counted, formatSeconds } from '../model/number-text.js';
import { UserError } from '../model/user-error.js';
import { usableCores } from '../run/cores.js';
import { BatchProgress } from './batch-progress.js';
import { EXIT } from './exit-status.js';
import { addOptionFlags, addOverrideFlags, countFlag, optionsFrom, overridesFrom } from './flags.js';
import { interruptSignal } from './interrupt.js';
import { print, printable, printJson, warn } from './terminal.js';
import { expandWildcards } from './wildcards.js';

interface BatchFlags extends Overrides {
  out: string;
  shard?: Shard;
  jobs?: number;
  threads?: number;
  memory?: number;
  plan?: string;
  json?: boolean;
  quiet?: boolean;
}

function shardFlag(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) throw new InvalidArgumentError('It must be I/N with I from 1 to N, such as 2/8.');
  return { index, count };
}

function requestOf(flags: BatchFlags): BatchRequest {
  const planFile = flags.plan === undefined ? undefined : canonical(flags.plan);
  if (planFile && digest('.', planFile).sha256 === null) throw new UserError(`Cannot read ${flags.plan}.`, 'file');
  return {
    folder: prepareFolder(flags.out),
    // One thread each gives the most instances an hour, and the same options on machines of any size.
    flags: { threads: 1, ...optionsFrom(flags) },
    overrides: overridesFrom(flags),
    planFile,
    memoryLimit: flags.memory,
  };
}

function describeRun({ counts, statuses, seconds, done }: BatchProgress, total: number, folder: string): string {
  const lines = [
    `${done} of ${counted(total, 'instance')} in ${printable(folder)}${done > 0 ? `: ${describeStatuses(statuses)}` : ''}.`,
    `Solved ${counts.solved} in ${formatSeconds(seconds)}; skipped ${counts.skipped} already finished.`,
  ];
  if (done < total) lines.push(`Interrupted with ${total - done} left. Run the same command again to go on.`);
  else if (counts.crashed > 0) lines.push('Run the same command again to retry what crashed.');
  return lines.join('\n');
}

async function batch(paths: string[], flags: BatchFlags): Promise<void> {
  const signal = interruptSignal();
  const found = findInstances(await expandWildcards(paths));
  if (found.instances.length === 0) throw new UserError(`Found no instance in ${paths.join(', ')}.`, 'file');
  const instances = flags.shard ? takeShard(found.instances, flags.shard) : found.instances;
  const request = requestOf(flags);
  const jobs = flags.jobs ?? Math.max(1, Math.floor(usableCores() / (flags.threads ?? 1)));
  if (!flags.quiet) {
    const share = flags.shard ? `Shard ${flags.shard.index}/${flags.shard.count}: ${instances.length} of ` : '';
    const others = found.others > 0 ? ` Passed over ${counted(found.others, 'other file')}.` : '';
    warn(`${share}${counted(found.instances.length, 'instance')}, ${jobs} at a time.${others}`);
  }

  const progress = new BatchProgress(instances.length, Boolean(flags.quiet));
  try {
    await runBatch(instances, request, { jobs, signal, onOutcome: (...outcome) => progress.add(...outcome) });
  } finally {
    progress.close();
  }
  const { counts, statuses, seconds, done } = progress;
  const left = instances.length - done;
  process.exitCode = left > 0 ? EXIT.unanswered : counts.crashed > 0 ? EXIT.fault : EXIT.answered;
  if (flags.json)
    printJson({ format: 1, instances: instances.length, ...counts, left, statuses, seconds, diagnostics: [] });
  else print(describeRun(progress, instances.length, flags.out));
}

export function define(command: Command): void {
  command
    .argument('<files...>', 'Instances, or folders to search for them.')
    .requiredOption('--out <folder>', 'Where the results go, one .json an instance.')
    .option('--shard <I/N>', 'Take only the Ith of N shares of the list.', shardFlag)
    .option('--jobs <count>', 'Solves at once. Default: the cores, divided by --threads, which here is 1.', countFlag)
    .option('--memory <MB>', 'Record a solve that takes more memory than this as crashed.', countFlag)
    .option('--plan <file>', 'Start every solve from this plan (.sol, or a saved .json result).')
    .option('--json', 'Print the summary as one JSON object.')
    .option('--quiet', 'Show no progress.');
  addOptionFlags(addOverrideFlags(command)).action(batch);
}
