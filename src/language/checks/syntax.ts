// `syntax`: one message for each broken line, in the words of the language.
import { listed } from '../../model/feasibility/wording.js';
import { type Fix, insertAt, replace, type Report, siteOf } from '../draft/report.js';
import { type Clause, isOptionWord } from '../syntax/clauses.js';
import { type Expectation, KEYWORDS, walk } from '../syntax/grammar-walk.js';
import { nearest } from '../syntax/names.js';
import { type Span, spanning, type Token } from '../syntax/scanner.js';
import { STATEMENTS } from '../syntax/statements.js';
import { optionNamed } from './option.js';

interface Mistake {
  message: string;
  span: Span;
  fix?: Fix;
}

const VALUES: Record<string, string> = {
  title: 'a title in quotes',
  name: 'a name',
  stops: "a customer's name",
  facility: "a facility's name",
  file: 'a file name in quotes',
  sheet: "the sheet's name in quotes",
  key: 'what the column holds',
  header: "the column's header in quotes",
  format: 'the name of a layout',
  x: 'the first coordinate',
  y: 'the second coordinate',
  demand: 'a number for the demand',
  capacity: 'a number for the capacity',
  cost: 'a number for the cost',
  count: 'the number of vehicles',
  rate: 'a cost per distance',
  runs: 'a number',
  word: 'a value',
  number: 'a value',
  unit: 'a unit',
};

const EXAMPLES: Record<string, string> = { MatrixRow: 'Anna: 4 0 3', Setting: 'time limit 30 s' };
const SIBLINGS: Record<string, string> = {
  customer: 'customers',
  customers: 'customer',
  facility: 'facilities',
  facilities: 'facility',
};

const shown = ({ text }: Token): string => {
  const line = text.replace(/\p{Cc}/gu, ' ');
  return `'${line.length > 30 ? `${line.slice(0, 30)}…` : line}'`;
};

function describe({ type, property = '' }: Expectation, rule: string): string {
  if (type === 'at' && rule === 'Vehicles') return "'at most'";
  if (type === 'OPTION') return 'an option';
  return KEYWORDS.has(type) && type !== '%' ? `'${type}'` : VALUES[property];
}

function strayMistake(token: Token): Mistake {
  const { text, start } = token;
  const opening = { start, end: start + 1 };
  if (text.startsWith('/*'))
    return { message: "This comment is never closed with '*/'.", span: { start, end: start + 2 } };
  if (text.startsWith('"')) {
    return { message: text.length > 50_000 ? 'This text is too long.' : 'The closing quote is missing.', span: token };
  }
  if (text.startsWith('#'))
    return { message: "A comment starts with '//'.", span: opening, fix: replace(opening, '//') };
  if (text.length > 2) {
    const fix = replace(token, `"${text.slice(1, -1)}"`);
    return { message: 'Names and paths go in straight double quotes.', span: token, fix };
  }
  if ('−–'.includes(text)) return { message: "A minus sign is written '-'.", span: token, fix: replace(token, '-') };
  const fix = replace(token, '', `Remove ${shown(token)}`);
  return { message: `${shown(token)} has no meaning here. A name with such a sign goes in quotes.`, span: token, fix };
}

function unknownStart({ tokens: [first], parent }: Clause): Mistake {
  if (first.kind === 'stray') return strayMistake(first);
  const what = parent ? 'a line of a plan' : 'a statement';
  if (STATEMENTS.has(first.type)) {
    const message = `${shown(first)} does not start ${what}. Did you mean '${first.type}'?`;
    return { message, span: first, fix: replace(first, first.type) };
  }
  let advice = "A statement starts with a word such as 'customer' or 'capacity'.";
  if (parent) advice = "Each starts with 'route', or with 'open' in a location model.";
  else if (STATEMENTS.get(first.text.toLowerCase())?.within) advice = 'It belongs inside plan { … }.';
  else if (isOptionWord(first)) advice = 'It belongs inside solve { … }.';
  else if (first.type === '}')
    return { message: "This '}' closes no block.", span: first, fix: replace(first, '', "Remove '}'") };
  return { message: `${shown(first)} does not start ${what}. ${advice}`, span: first };
}

/** The slips that have a better explanation than what the grammar expected. */
function familiarSlip({ tokens, rule }: Clause, at: number, text: string): Mistake | undefined {
  const [head, last, found, next] = [tokens[0], tokens[at - 1], tokens[at], tokens[at + 1]];
  if (found?.kind === 'stray') return strayMistake(found);
  const sibling = Object.hasOwn(SIBLINGS, head.type) ? SIBLINGS[head.type] : undefined;
  if (sibling && at === 1 && tokens.length > 2 && (rule === 'Table' ? next.type === 'at' : found.type === 'from')) {
    const message = `'customer' and 'facility' declare one; 'customers from' and 'facilities from' read a table.`;
    return { message, span: head, fix: replace(head, sibling) };
  }
  if (
    found?.type === ',' &&
    /\d$/.test(last?.text) &&
    next?.start === found.end &&
    /^\d/.test(next.text) &&
    rule !== 'MatrixRow'
  ) {
    const message = "A number has a decimal point and no commas, as in '1234.5'.";
    const fix = next.text.length === 3 ? undefined : replace(found, '.', `Change to ${last.text}.${next.text}`);
    return { message, span: spanning(last, next), fix };
  }
  if (found?.type === ',' && rule === 'MatrixRow') {
    return { message: 'The numbers of a matrix row are parted by spaces, not commas.', span: found };
  }
  const isHeader = rule === 'Column' && at === 1;
  if ((isHeader || last?.type === 'sheet') && (found?.kind === 'word' || found?.kind === 'number')) {
    const span = spanning(
      found,
      tokens.slice(at).findLast(({ kind }) => kind !== 'symbol')!,
    );
    const message = `${isHeader ? "A column's header" : "A sheet's name"} goes in quotes.`;
    return { message, span, fix: replace(span, JSON.stringify(text.slice(span.start, span.end))) };
  }
  if (found?.type === ',' && rule === 'Column') {
    const message = 'The entries of a block are parted by spaces or lines, not commas.';
    return { message, span: found, fix: replace(found, '', "Remove ','") };
  }
  const isWord = (token?: Token): boolean => token?.kind === 'word' || token?.kind === 'number';
  const namedFirst = rule === 'Customer' || rule === 'Facility' || rule === 'Depot' || rule === 'Header';
  if (namedFirst && last?.type === 'ID' && isWord(found)) {
    let end = at;
    while (isWord(tokens[end]) && !['at', 'demand', 'capacity'].includes(tokens[end].type)) end++;
    const endsWell = end === tokens.length ? rule === 'Depot' || rule === 'Header' : tokens[end].kind === 'word';
    if (end > at && endsWell) {
      const span = spanning(last, tokens[end - 1]);
      const fix = replace(span, `"${text.slice(span.start, span.end)}"`);
      return { message: 'A name of several words goes in quotes.', span, fix };
    }
  }
  return undefined;
}

function exampleOf({ rule, tokens, parent }: Clause): string {
  if (rule === 'Column') return parent!.rule === 'Table' ? 'name "Shop"' : 'value "metres"';
  return EXAMPLES[rule!] ?? STATEMENTS.get(tokens[0].type)!.example;
}

function mistakeIn(clause: Clause, following: Token | undefined, text: string): Mistake {
  if (!clause.rule || clause.guessed) return unknownStart(clause);
  const { tokens, rule, entries } = clause;
  const types = tokens.map(({ type }) => type);
  const { accepted, expected, complete } = walk(rule, types);
  const slip = familiarSlip(clause, accepted, text);
  if (slip) return slip;

  const last: Token | undefined = tokens[accepted - 1];
  if (last?.type === '{') {
    const end = entries?.at(-1)?.tokens.at(-1)?.end ?? last.end;
    const fix = { title: "Add '}'", edits: [insertAt(end, '\n}')] };
    return { message: "This block is never closed with '}'.", span: siteOf({ clause }), fix };
  }
  const lacksBrace = entries && tokens[accepted]?.type === '}';
  const found = lacksBrace ? undefined : (tokens[accepted] ?? (following?.firstOnLine ? undefined : following));
  const wanted = listed(
    [...new Set(expected.map((one) => describe(one, rule))), ...(complete ? ['the end of the line'] : [])],
    'or',
  );
  const option = rule === 'Setting' ? optionNamed(tokens[0].text) : undefined;
  const example = option ? `${option.name} ${option.default ?? 1}` : exampleOf(clause);
  const message = `Expected ${wanted}${last ? ` after ${shown(last)}` : ''}${found ? `, but found ${shown(found)}` : ''}. For example: ${example}`;

  const keywords = expected.map(({ type }) => type).filter((type) => KEYWORDS.has(type));
  const meant = found?.kind === 'word' ? nearest(found.text, keywords) : undefined;
  if (found && meant) return { message, span: found, fix: replace(found, meant) };
  const reach = (type: string): number => walk(rule, types.toSpliced(accepted, 0, type)).accepted;
  const omitted =
    last &&
    keywords.find(
      (type) =>
        reach(type) > Math.min(accepted + 1, tokens.length - 1) &&
        walk(rule, types.toSpliced(accepted, 0, type)).complete,
    );
  const fix = omitted && {
    title: `Add '${omitted}'`,
    edits: [insertAt(last.end, /[,:)]/.test(omitted) ? omitted : ` ${omitted}`)],
  };
  return { message, span: found ?? last!, fix: fix || undefined };
}

/** What follows a mistake on its line is likely part of it, so it is marked broken and passed over. */
export function checkSyntax(clauses: Clause[], report: Report, brokenLine = -1): void {
  clauses.forEach((clause, index) => {
    const isAftermath = clause.tokens[0].line === brokenLine;
    if (clause.broken && !isAftermath && !report.isFull('syntax')) {
      const following = clauses[index + 1]?.tokens[0];
      const { message, span, fix } = mistakeIn(clause, following, report.text);
      report.error('syntax', message, { start: span.start, end: span.end }, { fixes: fix && [fix] });
    }
    clause.broken ||= isAftermath;
    if (clause.broken) brokenLine = clause.tokens.at(-1)!.line;
    if (clause.entries) checkSyntax(clause.entries, report, clause.broken ? clause.tokens[0].line : -1);
  });
}
