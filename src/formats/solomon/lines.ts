import { plainNumber } from '../numbers.js';
import type { Spot } from '../reporter.js';
import { Scanner } from '../scanner.js';

export const COLUMNS = ['number', 'x', 'y', 'demand', 'ready time', 'due date', 'service time'];

export interface Line {
  text: string;
  spot: Spot;
  /** Stands on its first word. */
  scanner: Scanner;
  /** No more than it takes to see that a line has too many. */
  words: string[];
}

const MOST_WORDS = 40;
/** A comment, a ruler under the headings, or a mark of the file's end. */
const SAYS_NOTHING = /^(?:#|[-=_*\s]+$|EOF\s*$)/i;

export function* linesIn(text: string): Generator<Line, undefined> {
  for (const scanner = new Scanner(text); scanner.next();) {
    const line = scanner.restOfLine();
    const words: string[] = [];
    for (const rest = new Scanner(line); words.length < MOST_WORDS && rest.next();) words.push(rest.word);
    if (!SAYS_NOTHING.test(line)) yield { text: line.trim(), spot: scanner.spot, scanner: scanner.fork(), words };
    scanner.consume(line.length);
  }
}

export const isNumber = (word: string): boolean => !Number.isNaN(plainNumber(word));

/** A place's row, even with a value lost or mistyped. No line above the rows has as many numbers. */
export const isRow = ({ words }: Line): boolean => isNumber(words[0]) && words.filter(isNumber).length > 3;

const HEADING = /^(?:CUST(?:OMER)?[\s._]*(?:NO\b|N[UR])|(?:VEHICLES?\s+)?NUMBER\s+CAPACITY|\w+\s+XCOORD)/i;
const MOST_HEADER_LINES = 12;

/** By its headings, or else by rows of seven numbers that count from 0 below a line of two. */
export function looksLikeSolomon(text: string): boolean {
  const header: Line[] = [];
  let rows = 0;
  for (const line of linesIn(text)) {
    if (rows === 0 && !isRow(line)) {
      if (HEADING.test(line.text)) return true;
      const isVrplib = header.length > 0 && /_SECTION/i.test(line.words[0]);
      if (isVrplib || header.push(line) > MOST_HEADER_LINES) return false;
      continue;
    }
    // A location file can start in the same way, but not with a name.
    if (rows > 0 && !isNumber(header[0].words[0])) return true;
    const hasFleet = header.at(-1)?.words.length === 2 && header.at(-1)!.words.every(isNumber);
    if (!hasFleet || line.words.length !== COLUMNS.length || line.words[0] !== String(rows++)) return false;
  }
  return rows > 1;
}
