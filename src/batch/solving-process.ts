import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import type { Reply, Task } from './messages.js';

const KEPT_ERROR_CHARACTERS = 8192;

function causeOfDeath(code: number | null, signal: NodeJS.Signals | null, errorOutput: string): string {
  if (/out of memory|allocation failed/i.test(errorOutput)) return 'it ran out of memory';
  if (signal === 'SIGKILL') return 'its process was killed (SIGKILL), as the system does when memory runs out';
  const lastError = errorOutput.match(/^\w*Error\b.*/gm)?.at(-1);
  return `its process ended with ${signal ?? `exit status ${code}`}${lastError ? ` (${lastError})` : ''}`;
}

/** One process that takes task after task, and is started again when it has ended. */
export class SolvingProcess {
  private child?: ChildProcess;
  private pending?: { task: Task; resolve(reply: Reply): void };

  /** Never rejects: the death of the process is a reply like any other. */
  run(task: Task): Promise<Reply> {
    return new Promise((resolve) => {
      this.pending = { task, resolve };
      this.send(task);
    });
  }

  /** Safe at any moment, since a result appears by one rename. */
  end(): void {
    this.reply({ type: 'crashed', cause: 'the batch was stopped' });
  }

  private send(task: Task): void {
    try {
      this.child ??= this.start();
      // A failure to send shows as the process's end.
      this.child.send(task, () => {});
    } catch (error) {
      this.reply({ type: 'crashed', cause: `its process could not start (${(error as Error).message})` });
    }
  }

  private reply(reply: Reply): void {
    if (reply.type !== 'done' || reply.spent) {
      this.child?.kill('SIGKILL');
      this.child = undefined;
    }
    this.pending?.resolve(reply);
    this.pending = undefined;
  }

  private start(): ChildProcess {
    const child = fork(join(BUNDLE_DIRECTORY, 'batch-child.cjs'), {
      execArgv: process.execArgv.filter((flag) => flag.startsWith('--max-')),
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    const reply = (message: Reply): void => {
      if (child === this.child) this.reply(message);
    };
    let errorOutput = '';
    child.stderr?.on('data', (data) => (errorOutput = (errorOutput + data).slice(-KEPT_ERROR_CHARACTERS)));
    child.on('message', (message) => reply(message as Reply));
    child.on('error', (error) => reply({ type: 'crashed', cause: `its process could not start (${error.message})` }));
    child.on('close', (code, signal) => {
      if (signal === 'SIGHUP' && child === this.child && this.pending) {
        // The hang-up came while the process was starting, before it could ignore one.
        this.child = undefined;
        this.send(this.pending.task);
      } else reply({ type: 'crashed', cause: causeOfDeath(code, signal, errorOutput) });
    });
    return child;
  }
}
