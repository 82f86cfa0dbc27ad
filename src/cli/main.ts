import { Command, CommanderError } from 'commander';
import { VERSION } from '../version.js';
import { reportFailure, UserError } from './failure.js';
import { honourNohup, interruptSignal } from './interrupt.js';
import { ignoreClosedPipes } from './terminal.js';

interface CommandEntry {
  name: string;
  summary: string;
  /** `define` adds the arguments, the flags and the action. */
  load(): Promise<{ define(command: Command): void }>;
}

/** Only the command that was asked for is loaded, which keeps start-up short. */
const COMMANDS: CommandEntry[] = [
  { name: 'solve', summary: 'Find a plan, and a proof of how good it is.', load: () => import('./solve.js') },
  { name: 'check', summary: 'Check a model, and check and price a plan.', load: () => import('./check.js') },
  { name: 'batch', summary: 'Solve many instances into a folder; resumable.', load: () => import('./batch.js') },
  { name: 'report', summary: 'Sum up the results of a batch, or compare two.', load: () => import('./report.js') },
  // One line a command.
  { name: 'compare', summary: 'Compare the stabilizations on the same instances.', load: () => import('./compare.js') },
  { name: 'convert', summary: 'Write a problem in another format.', load: () => import('./convert.js') },
  { name: 'generate', summary: "Make random instances by the paper's recipe.", load: () => import('./generate.js') },
];

async function run(args: string[]): Promise<void> {
  const program = new Command('detour')
    .description('Vehicle routing and facility location: a plan together with a proof of how good it is.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  const asked = args[0] === 'help' ? args[1] : args[0];
  honourNohup(args[0]);
  // These answer even a Ctrl-C that comes while their code is loading.
  if (args[0] === 'solve' || args[0] === 'batch') interruptSignal();
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary).description(summary);
    if (name === asked) (await load()).define(command);
  }
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return;
    if (error.code === 'commander.help') throw new UserError('Name a command.');
    const help = COMMANDS.some(({ name }) => name === asked) ? `detour ${asked} --help` : 'detour --help';
    const cause = error.message.replace(/^error: /, '').replace(/\n/g, ' ');
    throw new UserError(`${cause}${/[.)]$/.test(cause) ? '' : '.'} See "${help}".`);
  }
}

const args = process.argv.slice(2);
ignoreClosedPipes();
process.on('uncaughtException', (error) => {
  reportFailure(error, args);
  process.stdout.write('', () => process.exit());
});
run(args).catch((error: unknown) => reportFailure(error, args));
