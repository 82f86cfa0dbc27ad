// Writes into a statement what settles a reader's question: a sheet, a column, or `per unit`.
import type { Remedy } from '../../formats/index.js';
import { describeRemedy, writeChoices } from '../../formats/remedy.js';
import { type Edit, type Fix, insertAt } from '../draft/report.js';
import type { Clause } from '../syntax/clauses.js';
import { keyOf, namesColumns } from '../syntax/column-keys.js';
import type { Token } from '../syntax/tokens.js';

const quoted = (text: string): string => JSON.stringify(text);
const rewrite = ({ start, end }: Token, text: string): Edit => ({ start, end, text: quoted(text) });

function columnEdits({ tokens, entries }: Clause, columns: [string, string][]): Edit[] {
  const entryOf = (key: string): Clause | undefined => entries?.find((entry) => keyOf(entry) === key);
  const changes = columns.flatMap(([key, header]) => (entryOf(key) ? rewrite(entryOf(key)!.tokens[1], header) : []));
  const added = columns.filter(([key]) => !entryOf(key)).map(([key, header]) => `${key} ${quoted(header)}`);
  if (added.length === 0) return changes;
  if (!entries) return [insertAt(tokens.at(-1)!.end, ` { ${added.join(' ')} }`)];
  const last = entries.at(-1)?.tokens;
  const space = last?.[0].firstOnLine ? `\n${' '.repeat(last[0].column)}` : ' ';
  const after = last?.at(-1) ?? tokens.find(({ type }) => type === '{')!;
  return [...changes, insertAt(after.end, added.map((entry) => space + entry).join(''))];
}

function remedyFix(clause: Clause, remedy: Remedy): Fix {
  const { sheet, columns = {}, perUnit } = remedy;
  const [file, sheetName] = clause.tokens.filter(({ kind }) => kind === 'string');
  const edits: Edit[] = [];
  if (sheet !== undefined)
    edits.push(sheetName ? rewrite(sheetName, sheet) : insertAt(file.end, writeChoices({ sheet })));
  if (perUnit) edits.push(insertAt((sheetName ?? file).end, ' per unit'));
  return { title: describeRemedy(remedy), edits: [...edits, ...columnEdits(clause, Object.entries(columns))] };
}

/** None for a table that an imported model names, whose statement is in that file. */
export function remedyFixes(clause: Clause, remedies: Remedy[]): Fix[] {
  return namesColumns(clause) ? remedies.map((remedy) => remedyFix(clause, remedy)) : [];
}
