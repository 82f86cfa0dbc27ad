// The text of every CSV file that Detour writes.

export type Cell = string | number;

/** Apostrophes that are there already count, so that taking one off gives the text back. */
const FORMULA_START = /^(?:[\t\r\n]|'*[=+\-@]|\s*[=+\-@＝＋－＠])/;
/** Where the list separator is a semicolon, a spreadsheet starts a cell after one, whatever the quotes say. */
const FORMULA_WITHIN = /[;\t\r\n](?=[ "]*[=+\-@])/g;

/** A spreadsheet runs a cell that starts like a formula, even in quotes; an apostrophe keeps it text. */
const guarded = (text: string): string => (FORMULA_START.test(text) ? `'${text}` : text).replace(FORMULA_WITHIN, "$&'");

const quoted = (text: string): string => (/[",;|\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

export const csvLine = (cells: Cell[]): string =>
  cells.map((cell) => (typeof cell === 'number' ? cell : quoted(guarded(cell)))).join(',');

/** Without the byte order mark, Excel reads UTF-8 as a legacy code page. */
export const csvFile = (lines: string[]): string => `\ufeff${lines.join('\r\n')}\r\n`;
