import type { DiagnosticCode } from './diagnostic.js';

/** Bad usage or input that belongs to no line of a model. The user sees the message, and exit status 2. */
export class UserError extends Error {
  constructor(
    message: string,
    readonly code: DiagnosticCode = 'option',
  ) {
    super(message);
  }
}
