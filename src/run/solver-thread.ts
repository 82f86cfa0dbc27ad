import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { PricedPlan, SolverEvent } from '../solver/search/host.js';
import { PLANS_SENT, STOP_FLAG, type Job, type KernelOffer } from './job.js';
import { endWorker, keepWorker, takeWorker } from './workers.js';

function isOutOfMemory(error: unknown): boolean {
  const { code, message } = Object(error) as NodeJS.ErrnoException;
  return code === 'ERR_WORKER_OUT_OF_MEMORY' || message === 'Array buffer allocation failed';
}

/** One job on one worker thread. */
export class SolverThread {
  /** Settles when the job has ended, been cut off or run out of memory; rejects if the thread crashed. */
  readonly done: Promise<void>;
  private readonly flags = new Int32Array(new SharedArrayBuffer(8));
  private readonly port: MessagePort;
  /** A helper that has not begun has nothing to hand over. */
  private deservesGrace: boolean;
  private cutOff: (() => void) | undefined;

  constructor(job: Omit<Job, 'flags' | 'port'>, onEvent: (event: SolverEvent | KernelOffer) => void) {
    const worker = takeWorker(job.role);
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.deservesGrace = job.role === 'prove';
    this.done = new Promise((resolve, reject) => {
      const leave = (reusable: boolean, error?: unknown): void => {
        this.cutOff = undefined;
        port1.removeAllListeners('message').close();
        worker.off('error', onError).off('exit', onExit);
        if (reusable) keepWorker(job.role, worker);
        else endWorker(worker);
        if (error === undefined) resolve();
        else reject(error);
      };
      const onMessage = (event: SolverEvent | KernelOffer): void => {
        this.deservesGrace = true;
        try {
          onEvent(event);
          if (event.type === 'end') leave(true);
        } catch (error) {
          leave(false, error);
        }
      };
      const onError = (error: unknown): void => {
        if (!isOutOfMemory(error)) return leave(false, error);
        // The error can overtake the thread's last events.
        for (let sent; this.cutOff && (sent = receiveMessageOnPort(port1));) onMessage(sent.message as SolverEvent);
        if (this.cutOff)
          onMessage({ type: 'notice', message: 'The solver ran out of memory, so the search ended early.' });
        this.cutOff?.();
      };
      const onExit = (code: number): void => leave(false, new Error(`A solver thread ended with code ${code}`));
      worker.on('error', onError).on('exit', onExit);
      this.cutOff = () => leave(false);
      port1.on('message', onMessage);
    });
    worker.postMessage({ ...job, flags: this.flags, port: port2 } satisfies Job, [port2]);
  }

  share(plan: PricedPlan): void {
    if (!this.cutOff) return;
    this.port.postMessage(plan);
    Atomics.add(this.flags, PLANS_SENT, 1);
  }

  /** Asks the job to end, and cuts the thread off if it is still deep in a calculation after the grace. */
  stop(graceMilliseconds: number): void {
    Atomics.store(this.flags, STOP_FLAG, 1);
    setTimeout(() => this.cutOff?.(), this.deservesGrace ? graceMilliseconds : 0).unref();
  }
}
