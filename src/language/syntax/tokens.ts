import type { Step } from '../grammar/steps.js';

/** Offsets into a model's text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  kind: 'word' | 'number' | 'numbers' | 'string' | 'symbol' | 'stray' | 'comment';
  /** The grammar's name for it: a terminal, or a keyword in lower case. Words are `ID` until their place is known. */
  type: string;
  /** Its place in the grammar, unless it is a mistake. */
  step?: Step;
  text: string;
  /** Counted from 0. */
  line: number;
  column: number;
  firstOnLine: boolean;
}

export const wordOf = (token: Token | undefined): string => (token?.kind === 'word' ? token.text.toLowerCase() : '');

export const isNumber = ({ kind }: Token): boolean => kind === 'number' || kind === 'numbers';

/** Whether a token, as scanned, could take a step. */
export function fits({ type, isKeyword, isName }: Step, token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind === 'word' && isKeyword) return token.text.length === type.length && wordOf(token) === type;
  if (type === 'ID' && isNumber(token)) return isName && /^\d\w*$/.test(token.text);
  return type === token.type || (type === 'NUMBERS' && token.kind === 'number');
}

export const spanning = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

export const overlaps = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;
