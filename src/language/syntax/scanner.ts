// Text to tokens. Nothing fails here: what fits no token is a stray one, which the parser then reports.

/** Offsets into a model's text; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  kind: 'word' | 'number' | 'numbers' | 'string' | 'symbol' | 'stray' | 'comment';
  /** The grammar's name for it: a terminal, or a keyword in lower case. Words are `ID` until their place is known. */
  type: string;
  text: string;
  /** Counted from 0. */
  line: number;
  column: number;
  firstOnLine: boolean;
}

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?`;
const LETTER = String.raw`[\p{L}\p{M}\p{N}_\u200c\u200d]`;
// Repeats are bounded, since a pattern's stack would overflow on megabytes without a break.
export const WORD = String.raw`[\p{L}\p{N}_]${LETTER}{0,999}(?:[-'’]${LETTER}{1,999}){0,99}`;

const sticky = (source: string): RegExp => new RegExp(source, 'uy');
const PATTERNS = {
  number: sticky(NUMBER),
  word: sticky(WORD),
  string: sticky(String.raw`"(?:[^"\\\r\n]|\\.){0,50000}"`),
  /** A further number in a matrix row, unless it is the name of the next row. */
  cell: sticky(String.raw`[ \t]+${NUMBER}(?=[\s}/]|$)(?![ \t]*:)`),
  restOfLine: /[^\r\n]*/y,
  stray: /["#][^\r\n]*|['‘][^'’\r\n]{0,999}['’]|[“„][^”“"\r\n]{0,999}[”“"]|[\ud800-\udbff]?[^]/y,
  space: sticky(String.raw`\s`),
};

const TYPES = { word: 'ID', number: 'NUMBER', numbers: 'NUMBERS', string: 'STRING', stray: '?', comment: '?' };

export function scan(text: string): { tokens: Token[]; comments: Token[] } {
  const tokens: Token[] = [];
  const comments: Token[] = [];
  let [offset, line, lineStart, lastLine] = [0, 0, 0, -1];
  let block = '';
  const endOf = (pattern: RegExp, from = offset): number => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : from;
  };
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
    const type = kind === 'symbol' ? image : TYPES[kind];
    const column = offset - lineStart;
    const token = { kind, type, text: image, start: offset, end, line, column, firstOnLine: line > lastLine };
    (kind === 'comment' ? comments : tokens).push(token);
    if (kind !== 'comment') lastLine = line;
    if (kind === 'comment' || kind === 'stray') skipTo(end);
    else offset = end;
  };

  while (offset < text.length) {
    const char = text[offset];
    if (char === ' ') offset++;
    else if (char === '\n') skipTo(offset + 1);
    else if ('(),:{}%'.includes(char)) {
      if (char === '{' || char === '}') block = char === '{' ? (tokens.at(-1)?.text.toLowerCase() ?? '') : '';
      emit('symbol', offset + 1);
    } else if (text.startsWith('//', offset)) emit('comment', endOf(PATTERNS.restOfLine));
    else if (text.startsWith('/*', offset)) {
      const close = text.indexOf('*/', offset + 2);
      emit(close < 0 ? 'stray' : 'comment', close < 0 ? text.length : close + 2);
    } else {
      let number = char <= '9' ? endOf(PATTERNS.number) : offset;
      const word = endOf(PATTERNS.word);
      // `12b` is a name, but `30s` in a solve block is a number and its unit.
      if (number > offset && (number >= word || block === 'solve')) {
        const isRow =
          block === 'matrix' && tokens.at(-1)?.type !== '{' && !/^[ \t]*:/.test(text.slice(number, number + 80));
        for (let next; isRow && (next = endOf(PATTERNS.cell, number)) > number;) number = next;
        emit(isRow ? 'numbers' : 'number', number);
      } else if (word > offset) emit('word', word);
      else if (endOf(PATTERNS.string) > offset) emit('string', endOf(PATTERNS.string));
      else if (endOf(PATTERNS.space) > offset) skipTo(offset + 1);
      else emit('stray', endOf(PATTERNS.stray));
    }
  }
  return { tokens, comments };
}

export const spanning = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

export const overlaps = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;
