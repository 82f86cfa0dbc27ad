import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver';
import templates from '../../snippets/models.json' with { type: 'json' };
import { INSTANCE_FORMATS } from '../../src/formats/instance.js';
import { OPTION_TABLE } from '../../src/model/options.js';
import { needsCoordinates } from '../../src/language/checks/missing.js';
import { optionNamed } from '../../src/language/checks/option.js';
import { keywordOf, REPEATABLE } from '../../src/language/checks/placement.js';
import type { Analysis } from '../../src/language/analysis/analysis.js';
import { type Member, placesOf } from '../../src/language/draft/draft.js';
import { type Clause, namesColumns } from '../../src/language/syntax/clauses.js';
import { nameKey, writeName } from '../../src/language/syntax/names.js';
import { STATEMENTS, WORD_MEANINGS } from '../../src/language/syntax/statements.js';
import { markdown, optionDocumentation, statementDocumentation } from './documentation.js';
import { occurrencesIn } from '../../src/language/analysis/occurrences.js';

export interface Suggestion extends CompletionItem {
  text: string;
  /** Whether it can follow an opening quote. */
  quotable?: boolean;
  /** How many of the typed characters it leaves in place. */
  keep?: number;
}

/** Stands in for the word being typed, which may be half a keyword or a whole one. */
export const PROBE = 'ǂǂǂǂǂǂ';

export const SUGGEST_AGAIN = { title: 'Suggest', command: 'editor.action.triggerSuggest' };
export const SNIPPET = { insertTextFormat: InsertTextFormat.Snippet };

function statementItem({ draft }: Analysis, keyword: string): Suggestion {
  const { snippet, example, rule } = STATEMENTS.get(keyword)!;
  return {
    label: keyword === 'end' ? 'end depot' : keyword,
    kind: CompletionItemKind.Keyword,
    detail: example,
    documentation: markdown(statementDocumentation(keyword)),
    text: needsCoordinates(draft) ? snippet : snippet.replace(/ at \(.*?\)/, ''),
    command: ['Import', 'Table', 'Route', 'Opening', 'PlanBlock', 'SolveBlock'].includes(rule)
      ? SUGGEST_AGAIN
      : undefined,
    ...SNIPPET,
  };
}

/** The statements of this kind of model, less those that it can have only once and has. */
export function statementItems(model: Analysis, others: Clause[], block?: 'plan'): Suggestion[] {
  const present = new Set(others.map(({ rule, tokens }) => (rule === 'Header' ? rule : tokens[0].type)));
  return [...STATEMENTS]
    .filter(([, { only, within }]) => within === block && (!only || only === model.draft.kind))
    .filter(([keyword, { rule }]) => REPEATABLE.has(keyword) || !present.has(rule === 'Header' ? rule : keyword))
    .map(([keyword]) => statementItem(model, keyword));
}

export function templateItems(model: Analysis): Suggestion[] {
  const whole = Object.entries(templates).map(([label, { body, description }]) => {
    const text = body.join('\n');
    return {
      label,
      kind: CompletionItemKind.Snippet,
      detail: description,
      filterText: `${text.split(' ')[0]} ${label}`,
      text,
      ...SNIPPET,
    };
  });
  const items = [...whole, statementItem(model, 'cvrp'), statementItem(model, 'sscflp')];
  const fits = ({ text }: Suggestion): number => Number(text.startsWith(model.draft.kind));
  return items.sort((a, b) => fits(b) - fits(a));
}

const KEYWORD_SNIPPETS = new Map([
  ['at', 'at (${1:0}, ${2:0})'],
  ['from', 'from "$1"'],
  ['sheet', 'sheet "$1"'],
  ['{', '{\n\t$0\n}'],
]);

export function keywordItem({ draft }: Analysis, clause: Clause, keyword: string): Suggestion[] {
  if (keyword === 'at' && clause.rule === 'Vehicles') {
    return [
      {
        label: 'at most',
        kind: CompletionItemKind.Keyword,
        documentation: WORD_MEANINGS.get('most'),
        text: 'at most ',
      },
    ];
  }
  if (keyword === '{' && clause.tokens[1]?.type === 'matrix' && !namesColumns(clause)) {
    const rows = draft.kind === 'cvrp' ? placesOf(draft) : draft.facilities;
    const width = draft.kind === 'cvrp' ? rows.length : draft.customers.length;
    if (rows.length === 0 || rows.length * width > 2500) return [];
    const text = ['{', ...rows.map(({ name }) => `  ${writeName(name)}:${' 0'.repeat(width)}`), '}'].join('\n');
    return [{ label: '{ … }', kind: CompletionItemKind.Snippet, detail: 'A matrix of zeros to fill in', text }];
  }
  if (keyword === 'per' && clause.tokens[1]?.type === 'matrix') {
    const documentation = WORD_MEANINGS.get('unit');
    return [{ label: 'per unit', kind: CompletionItemKind.Keyword, documentation, text: 'per unit' }];
  }
  if (!/^[a-z{]/.test(keyword)) return [];
  return [
    {
      label: keyword,
      kind: CompletionItemKind.Keyword,
      documentation: markdown(WORD_MEANINGS.get(keyword) ?? STATEMENTS.get(keywordOf(clause))?.meaning),
      text: KEYWORD_SNIPPETS.get(keyword) ?? keyword,
      command: keyword === 'from' || keyword === 'sheet' ? SUGGEST_AGAIN : undefined,
      ...SNIPPET,
    },
  ];
}

export function optionItems(others: Clause[]): Suggestion[] {
  const set = new Set(others.map(({ tokens }) => optionNamed(tokens[0].text)));
  return OPTION_TABLE.filter((spec) => !set.has(spec)).map((spec) => ({
    label: spec.name,
    kind: CompletionItemKind.Property,
    documentation: markdown(optionDocumentation(spec)),
    text: spec.choices
      ? `${spec.name} `
      : `${spec.name} \${1:${spec.default ?? 1}} ${Object.keys(spec.number!.units ?? {})[0] ?? ''}`.trimEnd(),
    command: spec.choices && SUGGEST_AGAIN,
    ...SNIPPET,
  }));
}

export function valueItems({ tokens }: Clause, property: 'word' | 'unit'): Suggestion[] {
  const spec = optionNamed(tokens[0].text);
  if (property === 'unit')
    return Object.keys(spec?.number?.units ?? {}).map((label) => ({
      label,
      kind: CompletionItemKind.Unit,
      text: label,
    }));
  return Object.entries(spec?.choices ?? {}).map(([label, documentation]) => ({
    label,
    kind: CompletionItemKind.EnumMember,
    detail: label === spec!.default ? 'the default' : undefined,
    documentation,
    text: label,
  }));
}

export const formatItems = (): Suggestion[] =>
  INSTANCE_FORMATS.map((label) => ({ label, kind: CompletionItemKind.EnumMember, text: label }));

/** The names that a block has yet to use. */
export function nameItems(model: Analysis, slot: 'stops' | 'facility' | 'row', block: Clause): Suggestion[] {
  const { draft } = model;
  const role = slot === 'facility' || (slot === 'row' && draft.kind === 'sscflp') ? 'facility' : 'place';
  const members: Member[] = role === 'facility' ? draft.facilities : slot === 'row' ? placesOf(draft) : draft.customers;
  const mentions = block.entries!.flatMap((entry) => occurrencesIn(entry, model));
  const used = new Set(mentions.filter((one) => one.role === role).map(({ key }) => key));
  const hasColon = block.entries!.some(({ tokens }) =>
    tokens.some(({ text }, at) => text === PROBE && tokens[at + 1]?.type === ':'),
  );
  return members
    .filter(({ name }) => name && !used.has(nameKey(name)))
    .map(({ name, value }) => {
      const { demand, capacity } = (value ?? {}) as { demand?: number; capacity?: number };
      const description =
        demand !== undefined ? `demand ${demand}` : capacity !== undefined ? `capacity ${capacity}` : undefined;
      const text = writeName(name) + (slot === 'stops' || hasColon ? '' : ': ');
      return {
        label: name,
        kind: CompletionItemKind.Variable,
        detail: description,
        labelDetails: { description },
        text,
        quotable: true,
      };
    });
}
