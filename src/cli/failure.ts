import { FileFault } from '../load/file-fault.js';
import { unplacedError } from '../model/diagnostic.js';
import { emptyResult } from '../model/result.js';
import { UserError } from '../model/user-error.js';
import { EXIT } from './exit-status.js';
import { printDiagnostics, printJson, warn } from './terminal.js';

export { UserError };

/** Read from the raw arguments, since the failure may be that they cannot be parsed. */
function wantsJson(args: string[]): boolean {
  return args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).includes('--json');
}

export function reportFailure(error: unknown, args: string[]): void {
  const byUser = error instanceof UserError || error instanceof FileFault;
  const cause = error instanceof Error ? error.message : String(error);
  const diagnostics = [
    byUser ? unplacedError(error.code, cause) : unplacedError('fault', `A fault in Detour: ${cause}`),
  ];
  process.exitCode = byUser ? EXIT.badInput : EXIT.fault;
  printDiagnostics(diagnostics);
  if (!byUser) {
    warn(process.env.DETOUR_DEBUG && error instanceof Error ? `${error.stack}` : 'Set DETOUR_DEBUG=1 to see where.');
  }
  if (!wantsJson(args)) return;
  printJson(
    args[0] === 'solve' ? emptyResult(byUser ? 'invalid' : 'unknown', null, diagnostics) : { format: 1, diagnostics },
  );
}
