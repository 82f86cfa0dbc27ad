import type { AstNode } from 'langium';
import { type Block, STATEMENT_START, type Step } from '../grammar/steps.js';
import { type Span, spanning, type Token, touches } from './tokens.js';

/** A statement, or an entry of a block. Each is parsed alone, so a mistake stays in its clause. */
export interface Clause {
  /** The grammar's rule for it; absent when it is no statement at all. */
  rule?: string;
  /** Of a block: its head, its braces and what follows them, but not its entries. */
  tokens: Token[];
  entries?: Clause[];
  /** What the grammar says of its entries. */
  block?: Block;
  parent?: Clause;
  /** Its first word was taken as a slip for the keyword that is now its type. */
  guessed?: boolean;
  /** What the parser made of it; when `broken`, only the part before the mistake. */
  node?: AstNode;
  broken?: boolean;
}

/** The step before a clause's first token. */
export const startOf = ({ parent }: Clause): Step => parent?.block!.start ?? STATEMENT_START;

/** The step of its first token. A clause that starts with a keyword has one if it has a rule. */
export const headOf = ({ tokens }: Clause): Step | undefined => tokens[0].step;

export const tokenFor = ({ tokens }: Clause, property: string): Token | undefined =>
  tokens.find(({ step }) => step?.property === property);

export const hasPart = ({ tokens }: Clause, keyword: string): boolean =>
  tokens.some(({ step }) => step?.isPart && step.type === keyword);

/** An entry of the block that names a table's columns. */
export const isColumn = ({ parent }: Clause): boolean => parent?.block?.property === 'columns';

/** A value of a sound clause, with the keyword before it. */
export function spanOfPart({ tokens }: Clause, property: string): Span {
  const at = tokens.findIndex(({ step }) => step?.property === property);
  return spanning(tokens[at - 1], tokens[at]);
}

export function spanOfClause({ tokens, entries }: Clause): Span {
  return { start: tokens[0].start, end: Math.max(tokens.at(-1)!.end, entries?.at(-1)?.tokens.at(-1)!.end ?? 0) };
}

/** Statements, each followed by its entries. */
export const allClauses = (clauses: Clause[]): Clause[] => clauses.flatMap((one) => [one, ...(one.entries ?? [])]);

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
