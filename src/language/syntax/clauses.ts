// Cuts the tokens into clauses (statements, and the entries of blocks) and tells keywords from names on the way.
// Each clause is parsed alone, so a mistake stays in its clause, and a customer may be called End or Route.
import type { AstNode } from 'langium';
import { OPTION_TABLE } from '../../model/options.js';
import type { Column } from '../generated/ast.js';
import { KEYWORDS, walk } from './grammar-walk.js';
import { nearest } from './names.js';
import { type Span, type Token, touches } from './scanner.js';
import { STATEMENTS } from './statements.js';

export interface Clause {
  /** The grammar's rule for it; absent when it is no statement at all. */
  rule?: string;
  /** Of a block: its head, its braces and what follows them, but not its entries. */
  tokens: Token[];
  entries?: Clause[];
  parent?: Clause;
  /** Its first word was taken as a slip for the keyword that is now its type. */
  guessed?: boolean;
  /** What the parser made of it; when `broken`, only the part before the mistake. */
  node?: AstNode;
  broken?: boolean;
}

/** In tokens, with room for slips. */
const LONGEST_STATEMENT = 20;
const TOP_LEVEL = [...STATEMENTS].filter(([, { within }]) => !within).map(([keyword]) => keyword);
const OPTION_WORDS = new Set(OPTION_TABLE.flatMap(({ name }) => [name.split(' ')[0], name.replace(' ', '-')]));

const wordOf = (token: Token | undefined): string => (token?.kind === 'word' ? token.text.toLowerCase() : '');
const isWhole = ({ kind, text }: Token): boolean => (kind === 'number' || kind === 'numbers') && /^\d\w*$/.test(text);
const canBeName = (token: Token): boolean => token.kind === 'word' || token.kind === 'string' || isWhole(token);

/** Whether a clause's block names the columns of a file. */
export const namesColumns = ({ rule, tokens }: Clause): boolean =>
  rule === 'Table' || ((rule === 'Distance' || rule === 'Service') && tokens[2]?.type === 'from');

export const isOptionWord = (token: Token): boolean => OPTION_WORDS.has(wordOf(token));

class Cutter {
  private at = 0;
  /** For each token, the index of the first brace at or after it. */
  private readonly nextBrace: Int32Array;

  constructor(private readonly tokens: Token[]) {
    this.nextBrace = new Int32Array(tokens.length + 1).fill(tokens.length);
    for (let index = tokens.length - 1; index >= 0; index--) {
      const { type } = tokens[index];
      this.nextBrace[index] = type === '{' || type === '}' ? index : this.nextBrace[index + 1];
    }
  }

  statements(): Clause[] {
    const clauses: Clause[] = [];
    while (this.peek()) clauses.push(this.statement());
    return clauses;
  }

  private peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  private take(clause: Clause, type?: string): void {
    const token = this.tokens[this.at++];
    if (type) token.type = type;
    clause.tokens.push(token);
  }

  private takeName(clause: Clause): void {
    this.take(clause, isWhole(this.peek()!) ? 'ID' : undefined);
  }

  /** Starts a clause with its first word, or with the keyword that the word is a slip for. */
  private head(keywords: string[], parent?: Clause): Clause {
    const word = wordOf(this.peek());
    const known = keywords.includes(word);
    const mayGuess = !known && word && !KEYWORDS.has(word) && !OPTION_WORDS.has(word);
    const keyword = known ? word : mayGuess ? nearest(word, keywords) : undefined;
    const clause: Clause = { rule: keyword && STATEMENTS.get(keyword)!.rule, tokens: [], parent, guessed: !known };
    this.take(clause, keyword);
    return clause;
  }

  private statement(): Clause {
    const clause = this.head(TOP_LEVEL);
    if (clause.tokens[0].type === '}') return clause;
    if (clause.tokens[0].type === '{') return this.block(clause);
    for (let token; (token = this.peek());) {
      const word = wordOf(token);
      if (token.type === '{') {
        this.take(clause);
        return this.block(clause);
      }
      if (this.lacksOpeningBrace(clause)) return this.block(clause);
      if (this.standsAsName(clause, token)) this.takeName(clause);
      else if (this.continues(clause, token, word)) this.take(clause, KEYWORDS.has(word) ? word : undefined);
      else break;
    }
    return clause;
  }

  private standsAsName({ tokens, rule }: Clause, token: Token): boolean {
    const after = tokens[tokens.length - 1].type;
    const named = after === 'customer' || after === 'facility' || after === 'depot';
    if (!(named || (rule === 'Header' && tokens.length === 1)) || !canBeName(token)) return false;
    const [word, next] = [wordOf(token), this.peek(1)];
    const endsLine = !next || next.firstOnLine;
    if (!named) return !token.firstOnLine && (!STATEMENTS.has(word) || endsLine);
    // Where the name was left out, the word is the keyword that would have followed it.
    if (word === 'at') return next?.type !== '(';
    if (word === 'demand' || word === 'capacity') return next?.kind !== 'number';
    if (word === 'from') return next?.kind !== 'string';
    return !token.firstOnLine || !STATEMENTS.has(word) || ['at', 'demand'].includes(wordOf(next));
  }

  private continues({ tokens, rule }: Clause, token: Token, word: string): boolean {
    if (!rule) return !token.firstOnLine;
    const last = tokens[tokens.length - 1];
    if (word === 'depot') return last.type === 'end';
    if (word === 'distance' && tokens[1]?.type === 'matrix') return false;
    if (word === 'distance')
      return (
        last.type === 'per' ||
        last.type === 'unit' ||
        (rule === 'Service' && !token.firstOnLine && !tokens.some(({ type }) => type === word))
      );
    if (word === 'capacity') return rule === 'Facility' && !tokens.some(({ type }) => type === word);
    if (word === 'end') return !token.firstOnLine && wordOf(this.peek(1)) !== 'depot';
    if (TOP_LEVEL.includes(word)) return false;
    if (!token.firstOnLine) return true;
    if (token.kind === 'word') {
      if (!KEYWORDS.has(word) || STATEMENTS.has(word) || tokens.length > LONGEST_STATEMENT) return false;
      const { accepted, complete } = walk(rule, [...tokens.map(({ type }) => type), word]);
      return accepted !== tokens.length || !complete;
    }
    if (token.kind === 'symbol') return token.type !== '}';
    return token.kind !== 'stray' && KEYWORDS.has(last.type) && last.type !== ')';
  }

  /** Whether entries and a closing brace follow the head of a block. */
  private lacksOpeningBrace({ tokens }: Clause): boolean {
    const after = tokens[tokens.length - 1].type;
    if (
      after !== 'plan' &&
      after !== 'solve' &&
      (after !== 'matrix' || (wordOf(this.peek()) === 'from' && !this.startsRow()))
    )
      return false;
    return this.tokens[this.nextBrace[this.at]]?.type === '}';
  }

  private block(clause: Clause): Clause {
    const closed = this.tokens[this.nextBrace[this.at]]?.type === '}';
    const ended = (): boolean => {
      const token = this.peek();
      if (!token || token.type === '}') return true;
      if (closed || !token.firstOnLine || !TOP_LEVEL.includes(wordOf(token))) return false;
      return ![':', ','].includes(this.peek(1)?.type ?? '') && this.peek(-1)?.type !== ',';
    };
    const entries: Clause[] = [];
    while (!ended()) {
      if (clause.rule === 'PlanBlock') entries.push(this.planPart(clause, ended));
      else if (clause.rule === 'SolveBlock') entries.push(this.setting(clause, ended));
      else if (namesColumns(clause)) entries.push(this.column(clause, ended));
      else if (clause.rule === 'Distance' || clause.rule === 'Service') entries.push(this.matrixRow(clause, ended));
      else this.take(clause);
    }
    if (this.peek()?.type === '}') this.take(clause);
    if (closed && clause.rule === 'Service')
      for (const word of ['per', 'unit']) if (wordOf(this.peek()) === word) this.take(clause, word);
    clause.entries = entries;
    return clause;
  }

  private column(parent: Clause, ended: () => boolean): Clause {
    const clause: Clause = { rule: 'Column', tokens: [], parent };
    this.take(clause);
    while (!ended()) {
      const { kind, firstOnLine } = this.peek()!;
      const startsAnother = firstOnLine || this.peek(1)?.kind === 'string' || this.peek(-1)!.kind === 'string';
      if (kind === 'word' && startsAnother) break;
      this.take(clause);
    }
    return clause;
  }

  private planPart(parent: Clause, ended: () => boolean): Clause {
    const clause = this.head(['route', 'open'], parent);
    while (!ended()) {
      const [last, token, next] = [this.peek(-1)!, this.peek()!, this.peek(1)];
      const wantsName = clause.rule && (clause.tokens.length === 1 || last.type === ',' || last.type === ':');
      const startsPart = ['route', 'open'].includes(wordOf(token));
      if (wantsName && startsPart && token.firstOnLine) {
        const namesFollow = next && !next.firstOnLine && canBeName(next);
        if (namesFollow || (last.type !== ',' && next?.type !== ',')) break;
      }
      if (!wantsName && ((startsPart && clause.rule) || (token.firstOnLine && token.kind !== 'symbol'))) break;
      this.takeName(clause);
    }
    return clause;
  }

  private setting(parent: Clause, ended: () => boolean): Clause {
    const clause: Clause = { rule: 'Setting', tokens: [], parent };
    const [first, second, third] = [this.peek()!, this.peek(1), this.peek(2)];
    this.take(clause, first.kind === 'word' ? 'OPTION' : undefined);
    const mayGoOn = wordOf(first) === 'time' || (!isOptionWord(first) && third?.kind === 'number');
    if (first.kind === 'word' && second?.kind === 'word' && !second.firstOnLine && mayGoOn && !isOptionWord(second)) {
      first.text += ` ${second.text}`;
      first.end = second.end;
      this.at++;
    }
    while (!ended()) {
      const token = this.peek()!;
      const isValue = clause.tokens.length === 1 && (token.kind === 'number' || isOptionWord(first));
      if (isOptionWord(token) ? token.firstOnLine || !isValue : token.firstOnLine && !isValue) break;
      this.take(clause);
    }
    return clause;
  }

  private startsRow(): boolean {
    return this.peek(1)?.type === ':' && !this.peek(1)!.firstOnLine;
  }

  private matrixRow(parent: Clause, ended: () => boolean): Clause {
    const clause: Clause = { rule: 'MatrixRow', tokens: [], parent };
    if (this.startsRow()) this.takeName(clause);
    else this.take(clause);
    while (!ended() && !this.startsRow()) {
      const { kind, firstOnLine } = this.peek()!;
      const isNumber = kind === 'number' || kind === 'numbers';
      if (firstOnLine && !isNumber) break;
      this.take(clause, isNumber ? 'NUMBERS' : undefined);
    }
    return clause;
  }
}

export const cutClauses = (tokens: Token[]): Clause[] => new Cutter(tokens).statements();

export function spanOfClause({ tokens, entries }: Clause): Span {
  return { start: tokens[0].start, end: Math.max(tokens.at(-1)!.end, entries?.at(-1)?.tokens.at(-1)!.end ?? 0) };
}

/** Statements, each followed by its entries. */
export const allClauses = (clauses: Clause[]): Clause[] => clauses.flatMap((one) => [one, ...(one.entries ?? [])]);

/** Of an entry that names a column. */
export const keyOf = ({ node }: Clause): string => (node as Partial<Column>).key?.toLowerCase() ?? '';

/** Between two tokens that touch, the word is meant rather than the sign. */
export function tokenAt(clauses: Clause[], offset: number): { clause: Clause; token: Token } | undefined {
  for (const clause of clauses) {
    if (!touches(spanOfClause(clause), offset)) continue;
    const token = clause.tokens.find((one) => one.kind !== 'symbol' && touches(one, offset));
    const found = token ? { clause, token } : tokenAt(clause.entries ?? [], offset);
    if (found) return found;
  }
  return undefined;
}
