// An entry of the `solve` block. Where one ends depends on the option table, which the grammar does not know.
import { OPTION_TABLE } from '../../model/options.js';
import type { Step } from '../grammar/steps.js';
import type { Clause } from './clauses.js';
import type { Cursor } from './cursor.js';
import { type Token, wordOf } from './tokens.js';

const OPTION_WORDS = new Set(OPTION_TABLE.flatMap(({ name }) => [name.split(' ')[0], name.replace(' ', '-')]));

export const isOptionWord = (token: Token): boolean => OPTION_WORDS.has(wordOf(token));

const startsWithNumber = (token?: Token): boolean => token?.kind === 'number' || /^\d/.test(wordOf(token));

/** A name has two words if an option's does, or if it is unknown and a number comes third. */
function joinName(cursor: Cursor): void {
  const [first, second] = [cursor.peek()!, cursor.peek(1)];
  if (second?.kind !== 'word' || second.firstOnLine || isOptionWord(second) || startsWithNumber(second)) return;
  const goesOn = isOptionWord(first)
    ? OPTION_TABLE.some(({ name }) => name.startsWith(`${wordOf(first)} `))
    : startsWithNumber(cursor.peek(2));
  if (goesOn) cursor.join(2, `${first.text} ${second.text}`);
}

export function cutSetting(cursor: Cursor, clause: Clause, name: Step, ended: () => boolean): void {
  const isWord = cursor.peek()!.kind === 'word';
  const isKnown = isOptionWord(cursor.peek()!);
  if (isWord) joinName(cursor);
  cursor.take(clause, isWord ? name : undefined);
  for (let state = name; !ended();) {
    cursor.rescan(state);
    const token = cursor.peek()!;
    const isValue = clause.tokens.length === 1 && (token.kind === 'number' || isKnown);
    if (isOptionWord(token) ? token.firstOnLine || !isValue : token.firstOnLine && !isValue) break;
    const step = cursor.stepFrom(state);
    cursor.take(clause, step);
    state = step ?? state;
  }
}
