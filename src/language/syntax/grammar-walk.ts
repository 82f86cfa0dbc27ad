// What the grammar allows next. Syntax errors and completion both ask, so neither can drift from the grammar.
import { AstUtils, GrammarAST } from 'langium';
import { DetourGrammar } from '../generated/grammar.js';

export interface Expectation {
  /** A keyword or a terminal's name. */
  type: string;
  /** The property of the AST node that it would fill. */
  property?: string;
}

export interface Walk {
  /** How many of the tokens the rule accepts. */
  accepted: number;
  /** The property that each of those fills, if any. */
  properties: (string | undefined)[];
  /** What could follow those. */
  expected: Expectation[];
  /** Whether those make a whole clause. */
  complete: boolean;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  AstUtils.streamAllContents(DetourGrammar())
    .filter(GrammarAST.isKeyword)
    .map(({ value }) => value),
);

export function walk(ruleName: string, types: readonly string[]): Walk {
  let accepted = 0;
  let expected: Expectation[] = [];
  const properties: Walk['properties'] = [];

  const token = (type: string, property: string | undefined, from: number[]): number[] =>
    from.flatMap((index) => {
      if (index === accepted) expected.push({ type, property });
      if (types[index] !== type) return [];
      properties[index] = property;
      if (index === accepted) [accepted, expected] = [index + 1, []];
      return [index + 1];
    });
  const once = (element: GrammarAST.AbstractElement, property: string | undefined, from: number[]): number[] => {
    if (GrammarAST.isKeyword(element)) return token(element.value, property, from);
    if (GrammarAST.isAssignment(element)) return match(element.terminal, element.feature, from);
    if (GrammarAST.isAlternatives(element)) return element.elements.flatMap((one) => match(one, property, from));
    if (GrammarAST.isGroup(element)) return element.elements.reduce((at, one) => match(one, property, at), from);
    const rule = (element as GrammarAST.RuleCall).rule.ref!;
    return GrammarAST.isParserRule(rule) ? match(rule.definition, undefined, from) : token(rule.name, property, from);
  };
  /** The token indices at which an element can end, given those at which it can start. */
  const match = (element: GrammarAST.AbstractElement, property: string | undefined, from: number[]): number[] => {
    const { cardinality } = element;
    const ends = cardinality === '?' || cardinality === '*' ? [...from] : [];
    for (let next = from; next.length > 0;) {
      next = once(element, property, next);
      for (const end of next) ends.push(end);
      if (cardinality !== '*' && cardinality !== '+') break;
    }
    return ends;
  };

  const rule = DetourGrammar().rules.find(({ name }) => name === ruleName) as GrammarAST.ParserRule;
  const ends = match(rule.definition, undefined, [0]);
  return { accepted, properties, expected, complete: ends.includes(accepted) };
}
