// The lines that the grammar could not read, as text in which a check may look for phrases that it knows.
import { allClauses, type Clause, spanOfClause } from '../syntax/clauses.js';
import type { Span, Token } from '../syntax/tokens.js';
import { optionNamed } from './option.js';

const MOST_TOKENS = 200;

export interface Line {
  start: number;
  /** Strings, declared names and comments are blanked out, and all else is in lower case. */
  text: string;
  tokens: Token[];
  clauses: Clause[];
  /** The last statement that starts on an earlier line. */
  previous?: Clause;
}

const isDoubted = ({ broken, rule, tokens }: Clause): boolean =>
  broken || (rule === 'Setting' && !optionNamed(tokens[0].text));

function shownText({ kind, step, text }: Token): string {
  const isName = step?.isName && (step.notes.declares || step.notes.names === 'row' || step.rule === 'Header');
  // Only A to Z, since another letter's small form may be longer.
  return kind === 'string' || isName ? '_'.repeat(text.length) : text.replace(/[A-Z]/g, (one) => one.toLowerCase());
}

export function doubtedLines(statements: Clause[]): Line[] {
  const clauses = allClauses(statements);
  const numbers = new Set(clauses.filter(isDoubted).flatMap(({ tokens }) => tokens.map(({ line }) => line)));
  if (numbers.size === 0) return [];
  const lines = new Map<number, Line>();
  let previous: Clause | undefined;
  for (const clause of clauses) {
    for (const token of clause.tokens.filter(({ line }) => numbers.has(line))) {
      const before = token.line > clause.tokens[0].line ? (clause.parent ?? clause) : (clause.parent ?? previous);
      const line = lines.get(token.line) ?? { start: 0, text: '', tokens: [], clauses: [], previous: before };
      lines.set(token.line, line);
      line.tokens.push(token);
      if (line.clauses.at(-1) !== clause) line.clauses.push(clause);
    }
    previous = clause.parent ?? clause;
  }
  const short = [...lines.values()].filter(({ tokens }) => tokens.length <= MOST_TOKENS);
  for (const line of short) {
    line.start = line.tokens.sort((a, b) => a.start - b.start)[0].start;
    for (const token of line.tokens) line.text = line.text.padEnd(token.start - line.start) + shownText(token);
    line.text = line.text.slice(0, 10 * MOST_TOKENS);
  }
  return short;
}

/** Marks as explained the mistakes of a line in which a phrase was found. */
export function explain({ clauses }: Line, phrase: Span, explained: Set<Clause>): void {
  for (const clause of clauses) {
    const { start, end } = spanOfClause(clause);
    const holdsPhrase = !clause.entries && start < phrase.end && phrase.start < end;
    if (!holdsPhrase && !(clause.broken && !clause.block)) continue;
    clause.broken = true;
    explained.add(clause);
  }
}
