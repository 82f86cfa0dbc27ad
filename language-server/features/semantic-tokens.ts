// Colours what TextMate's grammar cannot know: names that look like keywords, numbers, and the table's options.
import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import type { Analysis } from '../../src/language/analysis/analysis.js';
import { allClauses, type Clause, isColumn } from '../../src/language/syntax/clauses.js';
import { overlaps, type Span, type Token } from '../../src/language/syntax/tokens.js';

export const LEGEND = { tokenTypes: ['variable', 'number', 'enumMember', 'type'], tokenModifiers: [] };

function typeOf({ type }: Token, index: number, clause: Clause): string | undefined {
  const { rule } = clause;
  if (type === 'NUMBER' || type === 'NUMBERS' || type === 'TIME') return 'number';
  if (type === 'OPTION' || (isColumn(clause) && type === 'ID' && index === 0)) return 'type';
  if (type !== 'ID' || !rule) return undefined;
  return (rule === 'Setting' && index > 0) || rule === 'Import' ? 'enumMember' : 'variable';
}

export function semanticTokens({ syntax }: Analysis, span: Span): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const clause of allClauses(syntax.clauses)) {
    clause.tokens.forEach((token, index) => {
      const type = overlaps(token, span) && typeOf(token, index, clause);
      if (type) builder.push(token.line, token.column, token.end - token.start, LEGEND.tokenTypes.indexOf(type), 0);
    });
  }
  return { data: builder.build().data };
}
