import { GrammarAST, GrammarUtils } from 'langium';
import { DetourGrammar } from '../generated/grammar.js';

/** The patterns of the terminals by their names. Each matches only at its `lastIndex`. */
export const TERMINALS: Readonly<Record<string, RegExp>> = Object.fromEntries(
  DetourGrammar()
    .rules.filter(GrammarAST.isTerminalRule)
    .map((rule) => {
      const { source, flags } = GrammarUtils.terminalRegex(rule);
      return [rule.name, new RegExp(source, `${flags}y`)];
    }),
);

/** Where a sticky pattern's match ends; where it starts if there is none. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}
