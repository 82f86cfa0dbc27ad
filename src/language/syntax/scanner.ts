// Text to tokens. Nothing fails here: what fits no token is a stray one, which the parser then reports.
import { ALL_STEPS, isWord, stepsAfter } from '../grammar/steps.js';
import { endOfMatch, TERMINALS } from '../grammar/terminals.js';
import type { Token } from './tokens.js';

const { ID, NUMBER, STRING, WS, ML_COMMENT, SL_COMMENT } = TERMINALS;
/** As a cell. Before a colon, also past a comment, it names a row. */
const NONE = /none(?=[\s}/]|$)(?!(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/)){0,999}\*\/){0,999}:)/imy;
/** Further numbers in a matrix row, up to the name of the next row. Many at a time, since each match has a cost. */
const CELLS = new RegExp(
  String.raw`(?:[ \t]+(?:${NUMBER.source}|${NONE.source})(?=[\s}/]|$)(?![ \t]*:)){1,200}`,
  'imy',
);
/** A quicker way through whole numbers. It leaves the last of them, which may name the next row. */
const WHOLE_CELLS = /[ \t][\d \t]*\d(?=[ \t]+\d)/y;
/** As much as one mistake is likely to cover: an open comment or string, other quotes, or one character. */
const STRAY = /\/\*[^]*|["#][^\r\n]*|['‘][^'’\r\n]{0,999}['’]|[“„][^”“"\r\n]{0,999}[”“"]|[\ud800-\udbff]?[^]/y;

const SYMBOLS = new Set(ALL_STEPS.filter((step) => step.isKeyword && !isWord(step)).map(({ type }) => type));
/** The keywords after which a block holds rows of numbers. */
const BEFORE_ROWS = new Set(
  ALL_STEPS.filter(({ next }) =>
    next.some(({ block }) => block && stepsAfter(block.start).some(({ type }) => type === 'NUMBERS')),
  ).map(({ type }) => type),
);

const TYPES = { word: 'ID', number: 'NUMBER', numbers: 'NUMBERS', string: 'STRING', stray: '?', comment: '?' };

export function scan(text: string): { tokens: Token[]; comments: Token[] } {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  let [offset, line, lineStart, lastLine] = [0, 0, 0, -1];
  let inRows = false;
  const endOf = (pattern: RegExp, from = offset): number => endOfMatch(pattern, text, from);
  const skipTo = (end: number): void => {
    for (; offset < end; offset++) {
      if (text[offset] === '\n' || (text[offset] === '\r' && text[offset + 1] !== '\n')) {
        line++;
        lineStart = offset + 1;
      }
    }
  };
  const emit = (kind: Token['kind'], end: number): void => {
    const image = text.slice(offset, end);
    (kind === 'comment' ? comments : tokens).push({
      kind,
      type: kind === 'symbol' ? image : TYPES[kind],
      step: undefined,
      text: image,
      start: offset,
      end,
      line,
      column: offset - lineStart,
      firstOnLine: line > lastLine,
    });
    if (kind !== 'comment') lastLine = line;
    if (kind === 'comment' || kind === 'stray') skipTo(end);
    else offset = end;
  };
  const emitNumber = (end: number): void => {
    const isRow = inRows && tokens.at(-1)?.type !== '{' && !/^[ \t]*:/.test(text.slice(end, end + 80));
    if (isRow) end = endOf(WHOLE_CELLS, end);
    for (let next; isRow && (next = endOf(CELLS, end)) > end;) end = next;
    emit(isRow ? 'numbers' : 'number', end);
  };
  const emitOther = (): void => {
    const comment = Math.max(endOf(SL_COMMENT), endOf(ML_COMMENT));
    const string = endOf(STRING);
    const space = endOf(WS);
    if (comment > offset) emit('comment', comment);
    else if (string > offset) emit('string', string);
    else if (space > offset) skipTo(space);
    else emit('stray', endOf(STRAY));
  };

  while (offset < text.length) {
    const char = text[offset];
    if (char === ' ') offset++;
    else if (char === '\n') skipTo(offset + 1);
    else if (SYMBOLS.has(char)) {
      if (char === '{' || char === '}')
        inRows = char === '{' && BEFORE_ROWS.has(tokens.at(-1)?.text.toLowerCase() ?? '');
      emit('symbol', offset + 1);
    } else {
      const number = char <= '9' ? endOf(NUMBER) : inRows && tokens.at(-1)!.type !== '{' ? endOf(NONE) : offset;
      const word = endOf(ID);
      // `12b` is a word.
      if (word > number) emit('word', word);
      else if (number > offset) emitNumber(number);
      else emitOther();
    }
  }
  return { tokens, comments };
}
