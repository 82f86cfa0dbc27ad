import type { IToken, TokenTypeDictionary } from 'chevrotain';
import {
  type AstNode,
  type CstNode,
  createParser,
  DefaultValueConverter,
  GrammarAST,
  type LangiumCoreServices,
  LangiumParser,
  type Lexer,
  type LexerResult,
  type Mutable,
  type ParseResult,
  type ValueType,
} from 'langium';
import type { ModelFile } from '../generated/ast.js';
import { KEYWORDS } from '../grammar/steps.js';
import type { Clause } from './clauses.js';
import { cutClauses } from './cutter.js';
import { readName, readPath } from './names.js';
import { scan } from './scanner.js';
import type { Token } from './tokens.js';

/** A text as the parser saw it. */
export interface Syntax {
  text: string;
  clauses: Clause[];
  comments: Token[];
  /** The clauses by their text, for the next parse to reuse. */
  parsed: Map<string, Clause>;
}

export interface ModelParseResult<Root = ModelFile> extends ParseResult<Root> {
  syntax: Syntax;
}

/** Hands the parser one clause at a time, whose tokens already have their types. */
export class ClauseLexer implements Lexer {
  readonly definition: TokenTypeDictionary;
  clause: readonly Token[] = [];

  constructor({ Grammar }: LangiumCoreServices) {
    const terminals = Grammar.rules.filter(GrammarAST.isTerminalRule).map(({ name }) => name);
    this.definition = Object.fromEntries([...KEYWORDS, ...terminals, '?'].map((name) => [name, { name }]));
  }

  tokenize(): LexerResult {
    const tokens = this.clause.map(({ type, text, start, end, line, column }): IToken => {
      const tokenType = this.definition[type];
      return {
        image: KEYWORDS.has(type) && type.length === text.length ? type : text,
        startOffset: start,
        endOffset: end - 1,
        startLine: line + 1,
        endLine: line + 1,
        startColumn: column + 1,
        endColumn: column + end - start,
        tokenType,
        tokenTypeIdx: tokenType.tokenTypeIdx!,
      };
    });
    return { tokens, hidden: [], errors: [] };
  }
}

export class NameConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string, node: CstNode): ValueType {
    if (rule.name === 'NUMBER') return Number(input) || 0;
    if (rule.name !== 'STRING') return input;
    const assignment = node.grammarSource?.$container;
    return GrammarAST.isAssignment(assignment) && assignment.feature === 'file' ? readPath(input) : readName(input);
  }
}

function adopt(parent: AstNode, property: string, clauses: Clause[]): void {
  const nodes = clauses.flatMap(({ node }) => node ?? []);
  Object.assign(parent, { [property]: nodes });
  nodes.forEach((node: Mutable<AstNode>, index) => {
    node.$container = parent;
    node.$containerProperty = property;
    node.$containerIndex = index;
  });
}

/**
 * Runs the grammar's rules clause by clause, and joins the nodes into one tree. Parsing a file in one go would let
 * error recovery guess across statements, and takes time quadratic in their number. After an edit, only the clauses
 * that changed are parsed again.
 */
export class ModelParser extends LangiumParser {
  private previous?: WeakRef<Syntax>;

  constructor(services: LangiumCoreServices) {
    super(services);
    createParser(services.Grammar, this, this.lexer.definition).finalize();
  }

  override parse<Root extends AstNode = ModelFile>(text: string): ModelParseResult<Root> {
    const { tokens, comments } = scan(text);
    const clauses = cutClauses(text, tokens);
    const syntax: Syntax = { text, clauses, comments, parsed: new Map() };
    const earlier = this.previous?.deref()?.parsed;
    for (const clause of clauses) this.parseClause(clause, syntax, earlier);
    this.previous = new WeakRef(syntax);
    const header = clauses[0]?.rule === 'Header' ? clauses[0].node : undefined;
    const root: AstNode = Object.assign({ $type: 'ModelFile' }, { header });
    if (header) Object.assign(header, { $container: root, $containerProperty: 'header' });
    adopt(root, 'statements', clauses.slice(header ? 1 : 0));
    // Syntax errors are worded from the broken clauses, in checks/syntax.ts.
    return { value: root as Root, lexerErrors: [], parserErrors: [], syntax };
  }

  private parseClause(clause: Clause, syntax: Syntax, earlier?: Syntax['parsed']): void {
    const { rule, tokens, block, entries = [] } = clause;
    clause.broken = true;
    if (!rule) return;
    const key = syntax.text.slice(tokens[0].start, tokens[tokens.length - 1].end);
    const known = earlier?.get(key);
    const isSame =
      known?.rule === rule &&
      known.tokens.length === tokens.length &&
      known.tokens.every(({ type }, at) => type === tokens[at].type);
    if (isSame && !known.broken) {
      clause.node = { ...known.node! };
      clause.broken = false;
    } else {
      (this.lexer as ClauseLexer).clause = tokens;
      const { value, parserErrors } = super.parse(syntax.text, { rule });
      // The tokens tell where things stand, so the concrete tree, most of the memory, can go.
      clause.node = { ...value, $cstNode: undefined };
      clause.broken = parserErrors.length > 0 || clause.guessed;
    }
    syntax.parsed.set(key, clause);
    if (!block) return;
    for (const entry of entries) this.parseClause(entry, syntax, earlier);
    adopt(clause.node, block.property, entries);
  }
}
