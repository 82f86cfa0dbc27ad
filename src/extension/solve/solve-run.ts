// One job in a process of its own, so that neither loading nor solving can freeze or crash the extension host.
import { fork, type ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { emptyResult } from '../../model/result.js';
import { applyUpdate, isRunning, type PanelState, type Update } from '../../panel/protocol.js';
import type { FromProcess, Job, Origin, ToProcess } from './messages.js';

/** After this long, Stop answers with the best so far without waiting for the solver. */
const STOP_GRACE_MS = 150;
/** The solver's own account, which is fuller, still replaces that answer if it comes by then. */
const KILL_AFTER_MS = 3000;

/** `standing`: only the phase or the fault. */
export type Change = Update | 'standing' | 'everything';

export interface RunListener {
  loaded(origin: Origin): void;
  changed(change: Change): void;
  log(text: string): void;
}

export class SolveRun {
  readonly state: PanelState;
  /** Resolves when the state stops running. */
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private readonly timers: NodeJS.Timeout[] = [];
  private end!: () => void;
  private errorOutput = '';
  private closed = false;

  constructor(
    job: Job,
    title: string,
    private readonly listener: RunListener,
    script = join(BUNDLE_DIRECTORY, 'solve-process.js'),
  ) {
    this.state = {
      kind: job.kind,
      title,
      phase: 'loading',
      stale: false,
      fault: null,
      results: [emptyResult('unknown', null, [])],
    };
    this.ended = new Promise((resolve) => (this.end = resolve));
    // On the desktop the extension host is Electron, whose own flags and debugging port must not be inherited.
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    this.child = fork(script, [], { env, execArgv: [], stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    this.child.stderr?.on(
      'data',
      (chunk: Buffer) => (this.errorOutput = (this.errorOutput + chunk.toString()).slice(-8000)),
    );
    this.child.on('message', (message: FromProcess) => this.receive(message));
    this.child.on('error', (error) => this.crash(`Its process failed: ${error.message}.`));
    this.child.on('close', (status, signal) => {
      const memory = /out of memory/i.test(this.errorOutput);
      this.crash(
        memory ? 'It ran out of memory.' : `Its process ended ${signal ? `on ${signal}` : `with status ${status}`}.`,
      );
    });
    this.send({ type: 'start', job });
  }

  stop(): void {
    if (this.state.phase === 'loading') {
      this.close();
      this.keepBestSoFar();
    } else if (this.state.phase === 'solving') {
      this.state.phase = 'stopping';
      this.send({ type: 'stop' });
      this.timers.push(
        setTimeout(() => this.keepBestSoFar(), STOP_GRACE_MS),
        setTimeout(() => this.close(), KILL_AFTER_MS),
      );
      this.listener.changed('standing');
    }
  }

  /** Ends the process; the listener hears no more. */
  dispose(): void {
    this.close();
    if (isRunning(this.state)) this.state.phase = 'interrupted';
    this.end();
  }

  private close(): void {
    this.closed = true;
    this.timers.forEach(clearTimeout);
    this.child.kill('SIGKILL');
  }

  private send(message: ToProcess): void {
    // A process that cannot hear has ended, which its close event reports.
    if (this.child.connected) this.child.send(message, () => {});
  }

  private receive(message: FromProcess): void {
    if (this.closed) return;
    if (message.type === 'loaded') return this.listener.loaded(message.origin);
    if (message.type === 'fault') return this.crash(message.message, message.stack);
    if (message.type === 'result' && message.last) {
      this.close();
      this.state.results[message.run] = message.result;
      return this.finish('done', 'everything');
    }
    if (!isRunning(this.state)) return;
    if (message.type === 'update') {
      applyUpdate(this.state, message);
      return this.listener.changed(message);
    }
    this.state.results[message.run] = message.result;
    if (this.state.phase === 'loading') this.state.phase = 'solving';
    this.listener.changed('everything');
  }

  private keepBestSoFar(): void {
    const run = this.state.results.length - 1;
    const update: Update = {
      type: 'update',
      run,
      patch: { stopReason: this.state.results[run].stopReason ?? 'stopped' },
      points: [],
    };
    applyUpdate(this.state, update);
    this.listener.changed(update);
    this.finish('done');
  }

  private crash(fault: string, stack = this.errorOutput): void {
    if (this.closed) return;
    this.close();
    this.listener.log(`${this.state.title}: ${fault}\n${stack}`);
    if (!isRunning(this.state)) return;
    this.state.fault = fault;
    this.finish('crashed');
  }

  private finish(phase: PanelState['phase'], change: Change = 'standing'): void {
    this.state.phase = phase;
    this.listener.changed(change);
    this.end();
  }
}
