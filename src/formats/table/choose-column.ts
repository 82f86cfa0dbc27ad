// From the columns that could fill a role to the one that does. Where two could, the user is asked.
import { listed, quoted, type Remedy, type Reporter, type Spot } from '../reporter.js';
import { headerKey, isPerUnit } from './header-words.js';
import { columnName, type Candidate, type Column, type Header } from './headers.js';
import { cellAt, cellSpot, columnLetters, type Row, type Sheet } from './sheet.js';
import { isAmount, isNumeric } from './written-numbers.js';

/** A header, with the sheet that it is in and the rows below it, or the first of them. */
export interface Headed<Role extends string> extends Header<Role> {
  sheet: Sheet;
  body: Row[];
}

const MOST_REMEDIES = 6;

export const headerSpot = ({ sheet, rows }: Headed<string>, column?: Column): Spot =>
  cellSpot(sheet, rows.findLast((row) => cellAt(row, column?.index) !== '') ?? rows[0], column?.index ?? 0);

/** What a model would write to name a column: its header, or its letters where that is not its own. */
export function nameFor(column: Column, { columns }: Headed<string>): string {
  const text = column.text.replace(/\s+/g, ' ');
  const isOwn = text !== '' && columns.filter((each) => each.text === column.text).length === 1;
  return isOwn ? text : `column ${columnLetters(column.index)}`;
}

export function columnRemedies(table: Headed<string>, key: string, columns: Column[]): Remedy[] {
  return columns.slice(0, MOST_REMEDIES).map((column) => ({ columns: { [key]: nameFor(column, table) } }));
}

/** How to name a column, for those who see no quick fix. */
export function namingAdvice(table: Headed<string>, key: string, column?: Column): string {
  return `In a model, name the right one after the file: { ${key === 'until' ? 'window "…" to' : key} ${column ? JSON.stringify(nameFor(column, table)) : '"…"'} }.`;
}

/** Those that hold numbers, and not far fewer than the fullest. */
export function numericColumns<Item extends Column>({ body }: Headed<string>, columns: Item[]): Item[] {
  const counts = columns.map(({ index }) => {
    const filled = body.map((row) => cellAt(row, index)).filter((cell) => cell !== '');
    const numbers = filled.filter(isAmount).length;
    return 2 * numbers >= filled.length ? numbers : 0;
  });
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  return columns.filter((_, at) => 2 * counts[at] >= most);
}

/** Stops if the model names a column that the header lacks, or has twice. */
export function checkNamedColumns<Role extends string>(table: Headed<Role>, reporter: Reporter): void {
  for (const [role, name] of Object.entries(table.named) as [Role, string][]) {
    const found = table.candidates[role];
    if (found.length === 0) {
      const message = `No column is headed ${quoted(name)}. The header has ${headerList(table)}.`;
      const taken = new Set(Object.keys(table.named).flatMap((each) => table.candidates[each as Role][0]?.index ?? []));
      const free = table.columns.filter(({ index }) => !taken.has(index));
      const likeness = ({ text }: Column): number =>
        [...headerKey(name)].findIndex((letter, at) => letter !== headerKey(text)[at]) >>> 0;
      reporter.error(
        'unknown-name',
        message,
        headerSpot(table),
        columnRemedies(
          table,
          role,
          free.sort((a, b) => likeness(b) - likeness(a)),
        ),
      );
    } else if (found.length > 1) refuseToGuess(table, role, role, found, reporter);
    else if (/^column /i.test(name) && isNumeric(found[0].text)) {
      const message = `The ${role} in ${name} starts with a number, ${found[0].text}. Give the table a header row.`;
      reporter.error('missing', message, headerSpot(table, found[0]));
    }
  }
  reporter.stopIfFailed();
}

export const headerList = ({ columns }: Headed<string>): string => listed(columns.map(({ text }) => quoted(text)));

export function refuseToGuess(
  table: Headed<string>,
  key: string,
  noun: string,
  rivals: Column[],
  reporter: Reporter,
): void {
  const message = `The columns ${listed(rivals.map(columnName))} could each be the ${noun}. ${namingAdvice(table, key, rivals[0])} Or head it "${noun}", and only that one.`;
  reporter.error('duplicate-name', message, headerSpot(table, rivals[1]), columnRemedies(table, key, rivals));
}

/** The column of a role that is told by its header alone. A better known header wins. */
export function likeliestColumn<Role extends string>(table: Headed<Role>, role: Role, reporter: Reporter): Column {
  const all = table.candidates[role];
  const rivals = all.filter(({ rank }) => rank === all[0].rank);
  if (rivals.length > 1) refuseToGuess(table, role, role, rivals, reporter);
  return rivals[0];
}

/** The column of a quantity. Only its very header, `noun`, beats another column of numbers that could be it. */
export function soleQuantity(
  table: Headed<string>,
  key: string,
  noun: string,
  all: Candidate[],
  reporter: Reporter,
): Column {
  const narrowings = [
    all.filter(({ text }) => text.toLowerCase() === noun),
    all.filter(({ text, parts }) => !isPerUnit(text) && [text, ...parts].some((each) => headerKey(each) === noun)),
    all,
  ];
  const likeliest = narrowings.find((each) => each.length > 0)!;
  const numeric = likeliest.length > 1 ? numericColumns(table, likeliest) : [];
  const rivals = numeric.length > 0 ? numeric : likeliest;
  if (rivals.length > 1) refuseToGuess(table, key, noun, rivals, reporter);
  return rivals[0];
}
