import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver';
import templates from '../../snippets/models.json' with { type: 'json' };
import { INSTANCE_FORMATS } from '../../src/formats/instance.js';
import { describesVehicles } from '../../src/language/checks/one-vehicle.js';
import { slotOf } from '../../src/language/checks/placement.js';
import { givesTravelTimes } from '../../src/language/checks/travel-time.js';
import type { Role } from '../../src/language/grammar/notes.js';
import { statementName } from '../../src/language/grammar/statements.js';
import { type Block, isWord, STATEMENT_START, type Step } from '../../src/language/grammar/steps.js';
import { phraseAt, wordsAt } from '../../src/language/grammar/walk.js';
import { OPTION_TABLE } from '../../src/model/options.js';
import { needsCoordinates } from '../../src/language/checks/missing.js';
import { optionNamed } from '../../src/language/checks/option.js';
import type { Analysis } from '../../src/language/analysis/analysis.js';
import { type Draft, type Member, placesOf } from '../../src/language/draft/draft.js';
import { type Clause, hasPart, headOf, isColumn, tokenFor } from '../../src/language/syntax/clauses.js';
import { isBare } from '../../src/language/syntax/times.js';
import type { Token } from '../../src/language/syntax/tokens.js';
import { nameKey, writeName } from '../../src/language/syntax/names.js';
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

/** Where a snippet leaves the cursor at a blank, the list opens again. */
const commandAfter = (snippet: string): Suggestion['command'] => (/\$\d| $/.test(snippet) ? SUGGEST_AGAIN : undefined);

function statementItem({ draft }: Analysis, head: Step): Suggestion {
  const label = statementName(head);
  const { snippet = `${label} `, example } = head.notes;
  return {
    label,
    kind: CompletionItemKind.Keyword,
    detail: example,
    documentation: markdown(statementDocumentation(head)),
    text: needsCoordinates(draft) ? snippet : snippet.replace(/ at \(.*?\)/, ''),
    command: commandAfter(snippet),
    ...SNIPPET,
  };
}

/** The statements of this kind of model, less those that it can have only once and has. */
export function statementItems(model: Analysis, start: Step, others: Clause[]): Suggestion[] {
  const present = new Set(others.flatMap((clause) => headOf(clause) ?? []).map(slotOf));
  const hasVehicle = others.some(({ rule }) => rule === 'Vehicle');
  const hasTravel = others.some(givesTravelTimes);
  return start.next
    .filter(({ rule }) => !hasTravel || (rule !== 'Speed' && rule !== 'TimeMatrix'))
    .filter((head) => !hasVehicle || !describesVehicles(head))
    .filter(({ notes: { only } }) => !only || only === model.draft.kind)
    .filter((head) => head.notes.repeatable || !present.has(slotOf(head)))
    .map((head) => statementItem(model, head));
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
  const headers = STATEMENT_START.next.filter(({ rule }) => rule === 'Header');
  const items = [...whole, ...headers.map((head) => statementItem(model, head))];
  const fits = ({ text }: Suggestion): number => Number(text.startsWith(model.draft.kind));
  return items.sort((a, b) => fits(b) - fits(a));
}

function blockItems({ draft }: Analysis, { property }: Block): Suggestion[] {
  if (property !== 'rows') return [{ label: '{', kind: CompletionItemKind.Keyword, text: '{\n\t$0\n}', ...SNIPPET }];
  const rows = draft.kind === 'cvrp' ? placesOf(draft) : draft.facilities;
  const width = draft.kind === 'cvrp' ? rows.length : draft.customers.length;
  if (rows.length === 0 || rows.length * width > 2500) return [];
  const text = ['{', ...rows.map(({ name }) => `  ${writeName(name)}:${' 0'.repeat(width)}`), '}'].join('\n');
  return [{ label: '{ … }', kind: CompletionItemKind.Snippet, detail: 'A matrix of zeros to fill in', text }];
}

/** Not so a keyword that the grammar allows here, and a check would refuse. */
function isOfUse({ draft }: Analysis, clause: Clause, { type, isPart, notes }: Step): boolean {
  if (isColumn(clause) && (type === 'to' || type === 'in')) {
    const key = clause.tokens[0].text.toLowerCase();
    return key === 'window' || (key === 'stay' && type === 'in');
  }
  if (!isPart) return true;
  if (type === 'speed' && [draft.speed, draft.time].some((travel) => travel && !travel.source)) return false;
  if (type === 'stay' && tokenFor(clause, 'end')) return false;
  return (notes.only ?? draft.kind) === draft.kind && !hasPart(clause, type);
}

/** After the bare number of a length of time. */
export function timeUnitItems({ step, text }: Token): Suggestion[] {
  if ((step?.property !== 'stay' && step?.property !== 'shift') || !isBare(text)) return [];
  const units = step.property === 'stay' ? ['min', 'h', 's'] : ['h', 'min', 's'];
  return units.map((label) => ({ label, kind: CompletionItemKind.Unit, text: label }));
}

export function keywordItems(model: Analysis, clause: Clause, step: Step): Suggestion[] {
  const documentation = markdown(phraseAt(step).at(-1)!.notes.meaning ?? headOf(clause)?.notes.meaning);
  if (step.block) return blockItems(model, step.block).map((item) => (item.detail ? item : { ...item, documentation }));
  if (!isWord(step) || !isOfUse(model, clause, step)) return [];
  const phrase = phraseAt(step);
  const label = wordsAt(step);
  const { snippet } = step.notes;
  const text = snippet ?? (phrase.length > 1 && !phrase.at(-1)!.complete ? `${label} ` : label);
  const command = snippet === undefined ? undefined : commandAfter(snippet);
  return [{ label, kind: CompletionItemKind.Keyword, documentation, text, command, ...SNIPPET }];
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

function membersFor(slot: Role | 'row', draft: Draft): Member[] {
  if (slot === 'vehicle') return draft.vehicle ? [draft.vehicle] : [];
  if (slot === 'facility' || (slot === 'row' && draft.kind === 'sscflp')) return draft.facilities;
  return slot === 'customer' ? draft.customers : placesOf(draft);
}

/** The names that some clauses have yet to use. */
export function nameItems(model: Analysis, slot: Role | 'row', clauses: Clause[]): Suggestion[] {
  const { draft } = model;
  const role = slot === 'facility' || (slot === 'row' && draft.kind === 'sscflp') ? 'facility' : 'place';
  const mentions = clauses.flatMap((entry) => occurrencesIn(entry, model));
  const used = new Set(mentions.filter((one) => one.role === role && slot !== 'vehicle').map(({ key }) => key));
  const hasColon = clauses.some(({ tokens }) =>
    tokens.some(({ text }, at) => text === PROBE && tokens[at + 1]?.type === ':'),
  );
  return membersFor(slot, draft)
    .filter(({ name }) => name && !used.has(nameKey(name)))
    .map(({ name, value }) => {
      const { demand, capacity } = (value ?? {}) as { demand?: number; capacity?: number };
      const description =
        demand !== undefined ? `demand ${demand}` : capacity !== undefined ? `capacity ${capacity}` : undefined;
      const text = writeName(name) + (slot === 'customer' || hasColon ? '' : ': ');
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
