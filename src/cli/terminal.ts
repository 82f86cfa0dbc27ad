// All output goes through here, so that no name from a user's file can steer the terminal.
import type { Diagnostic, SourcePosition } from '../model/diagnostic.js';
import { EXIT } from './exit-status.js';

/** Control characters, and those that reverse or break the text around them. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Text as one harmless line. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, escape);
}

const lines = (text: string): string => `${text.split('\n').map(printable).join('\n')}\n`;

/** Lines on standard output. */
export function print(text: string): void {
  process.stdout.write(lines(text));
}

/** Lines on standard error. */
export function warn(text: string): void {
  process.stderr.write(lines(text));
}

let printedJson = false;

/** Standard output never holds a second object, even if a failure follows the answer. */
export function printJson(value: object): void {
  if (printedJson) return;
  print(JSON.stringify(value));
  printedJson = true;
}

const place = ({ file, line, column }: SourcePosition): string => (file ? `${file}:${line}:${column}` : 'detour');

export function describeDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, code, file, related = [] } = diagnostic;
  return [
    `${place(diagnostic)}: ${severity}: ${message}${file ? ` [${code}]` : ''}`,
    ...related.map((other) => `  ${place(other)}: ${other.message}`),
  ]
    .map(printable)
    .join('\n');
}

export function printDiagnostics(diagnostics: Diagnostic[]): void {
  if (diagnostics.length > 0) warn(diagnostics.map(describeDiagnostic).join('\n'));
}

/** A reader that leaves early, as `head` does, is no error; the work goes on, since it may have files to write. */
export function ignoreClosedPipes(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE' || error.code === 'EIO') return;
    warn(`detour: error: Cannot write to standard output: ${error.message}`);
    process.once('exit', () => (process.exitCode = EXIT.badInput));
  });
}
