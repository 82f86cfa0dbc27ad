const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** `npm start` and `npx` pass on the Ctrl-C that the terminal has already sent, so one press can arrive twice. */
const ECHO_MILLISECONDS = 500;

let signal: AbortSignal | undefined;

/** Aborts on Ctrl-C or a request to end; a second one ends the process at once. */
export function interruptSignal(): AbortSignal {
  if (signal) return signal;
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    setTimeout(() => SIGNALS.forEach((name) => process.off(name, interrupt)), ECHO_MILLISECONDS).unref();
  };
  for (const name of SIGNALS) process.on(name, interrupt);
  return (signal = controller.signal);
}
