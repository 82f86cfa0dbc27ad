import { outlivesHangUp } from './hang-up.js';

/** `npm start` and `npx` pass on the Ctrl-C that the terminal has already sent, so one press can arrive twice. */
const ECHO_MILLISECONDS = 500;

/** SIGBREAK is Ctrl-Break on Windows. */
const stoppingSignals = new Set<NodeJS.Signals>(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK']);

let signal: AbortSignal | undefined;

/** Call it before `interruptSignal`. */
export function honourNohup(command: string | undefined): void {
  if (!outlivesHangUp(command)) return;
  stoppingSignals.delete('SIGHUP');
  process.on('SIGHUP', () => {});
}

/** Aborts on Ctrl-C or a request to end; a second one ends the process at once. */
export function interruptSignal(): AbortSignal {
  if (signal) return signal;
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    setTimeout(() => stoppingSignals.forEach((name) => process.off(name, interrupt)), ECHO_MILLISECONDS).unref();
  };
  for (const name of stoppingSignals) process.on(name, interrupt);
  return (signal = controller.signal);
}
