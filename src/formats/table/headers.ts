// Finds a table's header, and the columns in it that could fill each role.
import { quoted, type Reporter } from '../reporter.js';
import { headerKey, wordsOf } from './header-words.js';
import { cellAt, cellSpot, columnLetters, textAt, type Row, type Sheet } from './sheet.js';
import { isNumeric } from './written-numbers.js';

export interface RoleWords {
  /** Whole headers, in groups. Those of an earlier group are the likelier. */
  known: string[];
  /** Tells any other header by its words. */
  resembles?: (words: string[], text: string) => boolean;
  /** Rules out even a known header. */
  never?: (text: string) => boolean;
}

export type Vocabulary<Role extends string> = Record<Role, RoleWords>;

export interface Column {
  index: number;
  text: string;
  /** The pieces of a header of several rows, from the top. */
  parts: string[];
}

export interface Candidate extends Column {
  /** The group of its known header, or `BY_WORDS`. */
  rank: number;
}

export const BY_WORDS = 100;

export interface Header<Role extends string> {
  /** One row, or those of a merged header. */
  rows: Row[];
  /** Those that have a header. */
  columns: Column[];
  /** The likeliest first. A role that the model names has only its named columns, and they have no other role. */
  candidates: Record<Role, Candidate[]>;
  named: Partial<Record<Role, string>>;
}

const MOST_HEADER_ROWS = 3;

const tidy = (text: string): string => text.normalize('NFC').replace(/\s+/g, ' ').trim();

/** By their header, spelt as closely as any is; else by their letters, as in "column D". */
function columnsCalled(name: string, columns: Column[]): Column[] {
  const spellings = [tidy, (text: string): string => tidy(text).toLowerCase(), headerKey];
  for (const spell of spellings) {
    const wanted = spell(name);
    const whole = columns.filter(({ text }) => wanted !== '' && spell(text) === wanted);
    const found =
      whole.length > 0
        ? whole
        : columns.filter(({ parts }) => parts.some((part) => wanted !== '' && spell(part) === wanted));
    // A header that differs in its unit is another column: "Weight (t)" is not "Weight (kg)".
    if (found.length > 0 && (spell !== headerKey || wordsOf(name).join('') === wanted)) return found;
  }
  const letters = /^column ([a-z]{1,3})$/i.exec(name.trim())?.[1].toUpperCase();
  if (!letters) return [];
  const index = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return [columns.find((column) => column.index === index) ?? { index, text: '', parts: [] }];
}

function headerOf<Role extends string>(
  rows: Row[],
  columns: Column[],
  vocabulary: Vocabulary<Role>,
  named: Header<Role>['named'],
): Header<Role> {
  const roles = Object.keys(vocabulary) as Role[];
  const candidates = Object.fromEntries(
    roles.map((role) => [
      role,
      named[role] === undefined ? [] : columnsCalled(named[role], columns).map((column) => ({ ...column, rank: 0 })),
    ]),
  ) as Header<Role>['candidates'];
  const taken = new Set(roles.flatMap((role) => candidates[role].map(({ index }) => index)));
  const open = columns.filter(({ index, text }) => !taken.has(index) && /\p{L}/u.test(text));
  const groups = roles.map((role) => vocabulary[role].known.map((group) => new Set(group.split(/\s+/))));
  // Words in a row that is mostly numbers are names, not headers.
  const mayResemble = rows.length > 1 || 3 * rows[0].cells.filter(isNumeric).length < columns.length;

  for (const column of open) {
    const ranksOf = (text: string): number[] =>
      groups.map((each) => each.findIndex((group) => group.has(headerKey(text))));
    // The lowest part that is known decides: under "Location", "Lat" is no name.
    const ranks = [...new Set([column.text, ...column.parts.toReversed()])]
      .map(ranksOf)
      .find((each) => each.some((rank) => rank >= 0));
    // With a delimiter in it, it is several headers of a file that was split at another.
    const words = ranks || !mayResemble || /[;\t|]/.test(column.text) ? [] : wordsOf(column.text);
    roles.forEach((role, at) => {
      const { resembles, never } = vocabulary[role];
      const rank = ranks ? ranks[at] : words.length > 0 && resembles?.(words, column.text) ? BY_WORDS : -1;
      if (rank >= 0 && named[role] === undefined && !never?.(column.text)) candidates[role].push({ ...column, rank });
    });
  }
  for (const role of roles) candidates[role].sort((a, b) => a.rank - b.rank);
  return { rows, columns, candidates, named };
}

/** The columns that could fill a role, whatever the model names for it. */
export function candidatesFor<Role extends string>(
  role: Role,
  header: Header<Role>,
  vocabulary: Vocabulary<Role>,
): Candidate[] {
  return headerOf(header.rows, header.columns, vocabulary, { ...header.named, [role]: undefined }).candidates[role];
}

/** How much of a header it is: what the model names counts most, and what is told by its words least. */
export function weightOf<Role extends string>({ candidates, named }: Header<Role>): number {
  const weights = Object.entries<Candidate[]>(candidates).map(([role, [best]]): number => {
    if (!best) return 0;
    return role in named && best.text !== '' && !/^column /i.test(named[role as Role]!)
      ? 10
      : best.rank === BY_WORDS
        ? 0.75
        : 1;
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
}

const columnsOf = (row: Row): Column[] =>
  row.cells.flatMap((cell, index) => (cell === '' ? [] : { index, text: textAt(row, index), parts: [] }));

/** The columns under a header of several rows. Text has lost its merges, so a header also spreads over blanks. */
function stackedColumns(rows: Row[]): Column[] {
  const bottom = rows.at(-1)!;
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const layers = rows.map((row) => {
    let spreading = '';
    return Array.from({ length: width }, (_, index) => {
      const [own, below] = [textAt(row, index), cellAt(bottom, index)];
      const text = own === '' && below !== '' ? spreading : own;
      spreading = below === '' ? '' : text;
      return text;
    });
  });
  return layers[0].flatMap((_, index) => {
    const parts = [...new Set(layers.map((layer) => layer[index]))].filter((part) => part !== '');
    return parts.length > 0 ? { index, text: parts.join(' '), parts } : [];
  });
}

const filledIn = (row: Row): number[] => [...row.cells.keys()].filter((index) => row.cells[index] !== '');

/** Whether a row names the parts of a wider cell above it, and is no row of data. */
function continuesHeader(upper: Row, lower: Row): boolean {
  if (lower.number !== upper.number + 1 || lower.cells.some(isNumeric)) return false;
  const spreads = (index: number): boolean => cellAt(upper, index) === '' && cellAt(lower, index - 1) !== '';
  return filledIn(lower).some(spreads);
}

/** The runs of rows around one that could be a header together. A title has one cell, and is in none. */
function stacksAround(row: Row, { head }: Sheet): Row[][] {
  const at = head.indexOf(row);
  const stacks: Row[][] = [];
  for (let first = Math.max(0, at - MOST_HEADER_ROWS + 1); first <= at; first++) {
    for (let last = first + 1; last < Math.min(head.length, first + MOST_HEADER_ROWS); last++) {
      if (filledIn(head[first]).length < 2 || !continuesHeader(head[last - 1], head[last])) break;
      if (last >= at) stacks.push(head.slice(first, last + 1));
    }
  }
  return stacks;
}

/** The row near the top that names the most roles. Whatever stands above it is a title. */
export function findHeader<Role extends string>(
  sheet: Sheet,
  vocabulary: Vocabulary<Role>,
  named: Header<Role>['named'] = {},
): Header<Role> {
  const single = sheet.head
    .map((row) => headerOf([row], columnsOf(row), vocabulary, named))
    .reduce((best, header) => (weightOf(header) > weightOf(best) ? header : best));
  return stacksAround(single.rows[0], sheet)
    .map((rows) => headerOf(rows, stackedColumns(rows), vocabulary, named))
    .reduce((best, header) => {
      // A row below that adds no role still tells apart the columns under one wide header.
      const isBelow = header.rows[0] === best.rows[0];
      return weightOf(header) > weightOf(best) || (isBelow && weightOf(header) === weightOf(best)) ? header : best;
    }, single);
}

/** `"Crates" (D)` */
export const columnName = ({ text, index }: Column): string =>
  text === '' ? `column ${columnLetters(index)}` : `${quoted(text)} (${columnLetters(index)})`;

export const headerWidth = ({ rows }: { rows: Row[] }): number => Math.max(...rows.map(({ cells }) => cells.length));

/**
 * A stray delimiter, as in an unquoted 12,5, moves every later cell under the wrong header. Blank cells beyond the
 * header are harmless only if `padded`, that is if the other rows have them too.
 */
export function checkRowWidth(sheet: Sheet, width: number, row: Row, padded: boolean, reporter: Reporter): boolean {
  if (sheet.delimiter === undefined || row.cells.length <= width) return true;
  if (row.cells.findLastIndex((cell) => cell !== '') < (padded ? width : width - 1)) return true;
  const message = `This row has ${row.cells.length} cells, but the header has ${width}. Put quotes around a value that holds ${quoted(sheet.delimiter)}.`;
  reporter.error('syntax', message, cellSpot(sheet, row, width));
  return false;
}
