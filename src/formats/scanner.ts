import { plainNumber, rangeFault } from './numbers.js';
import { quoted, type Reporter, type Spot } from './reporter.js';

const [LINE_FEED, CARRIAGE_RETURN, SPACE, ZERO, NO_BREAK_SPACE] = [10, 13, 32, 48, 0xa0];

const isBlank = (code: number): boolean => code <= SPACE || code === NO_BREAK_SPACE;

/** Walks the words of a text and knows where each stands. It keeps no list of them, since there may be millions. */
export class Scanner {
  line = 1;
  /** Whether the current word is the first of its line. */
  startsLine = false;
  private start = 0;
  private end = 0;
  private lineStart = 0;

  constructor(private readonly text: string) {}

  /** A scanner that goes on from here on its own. */
  fork(): Scanner {
    return Object.assign(new Scanner(this.text), this);
  }

  /** Moves to the next word; false at the end. */
  next(): boolean {
    const { text } = this;
    let at = this.end;
    this.startsLine = at === 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (!isBlank(code)) break;
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) {
        this.line++;
        this.lineStart = at + 1;
        this.startsLine = true;
      }
    }
    this.start = at;
    while (at < text.length && !isBlank(text.charCodeAt(at))) at++;
    this.end = at;
    return at > this.start;
  }

  wordsLeft(): number {
    let words = 0;
    for (const rest = this.fork(); rest.next();) words++;
    return words;
  }

  /** The text from the current word to the end of its line. */
  restOfLine(): string {
    const { text } = this;
    let at = this.end;
    while (at < text.length && text.charCodeAt(at) !== LINE_FEED && text.charCodeAt(at) !== CARRIAGE_RETURN) at++;
    return text.slice(this.start, at);
  }

  /** Makes the current word this long, so that the next one is sought after it. */
  consume(length: number): void {
    this.end = this.start + length;
  }

  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  get spot(): Spot {
    return { line: this.line, column: this.start - this.lineStart + 1 };
  }

  /** The current word as a number, or NaN. Whole numbers, which most matrices hold, need no string. */
  get value(): number {
    let value = 0;
    for (let at = this.start; at < this.end; at++) {
      const digit = this.text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9 || value > 1e14) return plainNumber(this.word);
      value = value * 10 + digit;
    }
    return value;
  }

  /** The current word as a quantity; `what` names it in an error, and is called only then. */
  quantity(reporter: Reporter, what: () => string, signed = false): number {
    const { value } = this;
    const fault = rangeFault(value, signed);
    if (fault) reporter.error('bad-value', badNumber(what(), this.word, fault), this.spot);
    return value;
  }
}

export function badNumber(what: string, word: string, fault: string): string {
  const advice = /\d,\d/.test(word) ? ' Write decimals with a point, and no thousands marks.' : '';
  return `${what}, ${quoted(word)}, is ${fault}.${advice}`;
}
