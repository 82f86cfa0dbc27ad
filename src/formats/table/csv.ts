import Papa from 'papaparse';
import { decodeText, doubtEncoding } from '../encoding.js';
import type { Reporter } from '../reporter.js';
import { HEAD_ROWS, type Row, type Sheet } from './sheet.js';

/** The rarer in ordinary text, the earlier: a file with decimal commas has many commas too. */
const DELIMITERS = ['\t', ';', ',', '|'];

/** Room for a matrix row of the most customers, at 200 characters each. */
const LONGEST_LINE = 4_000_000;

function clean(cell: string): string {
  const text = cell.trim();
  // `="007"` is how exports keep leading zeros.
  return text.startsWith('="') && text.endsWith('"') ? text.slice(2, -1).replaceAll('""', '"') : text;
}

/** Calls `visitor` for each row that is not empty, until it answers false. */
function parse(text: string, delimiter: string, visitor: (row: Row, badQuote: boolean) => boolean): void {
  let [number, line, offset] = [0, 1, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step: ({ data, errors, meta }, parser) => {
      const row = { number: ++number, line, cells: data.map(clean) };
      for (let at = text.indexOf('\n', offset); at >= 0 && at < meta.cursor; at = text.indexOf('\n', at + 1)) line++;
      offset = meta.cursor;
      if (row.cells.some((cell) => cell !== '') && !visitor(row, errors.length > 0)) parser.abort();
    },
  });
}

function sheetOf(text: string, delimiter: string, reporter: Reporter): Sheet {
  // People type a space after the delimiter, which would turn an opening quote into text.
  const tidy = text.includes(' "') ? closeUp(text, delimiter) : text;
  const head: Row[] = [];
  parse(tidy, delimiter, (row) => head.push(row) < HEAD_ROWS);
  const visit: Sheet['visit'] = (visitor) =>
    parse(tidy, delimiter, (row, badQuote) => {
      if (badQuote) {
        const message = 'A quote in this row is not closed. A quote inside a quoted cell is written twice.';
        reporter.fail('syntax', message, { line: row.line, column: 1 });
      }
      visitor(row);
      return true;
    });
  return { delimiter, head, visit };
}

/** Drops the spaces between a delimiter and an opening quote, but none inside a quoted cell. */
function closeUp(text: string, delimiter: string): string {
  const pieces: string[] = [];
  let done = 0;
  for (let quote = text.indexOf('"'); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let start = quote;
    while (text[start - 1] === ' ' && delimiter !== ' ') start--;
    // A quote within a bare cell, as in 5" pipe, opens nothing.
    if (start > 0 && text[start - 1] !== delimiter && text[start - 1] !== '\n') continue;
    pieces.push(text.slice(done, start));
    done = quote;
    do quote = text.indexOf('"', quote + 1);
    while (quote >= 0 && text[quote + 1] === '"' && ++quote);
    if (quote < 0) break;
  }
  return pieces.join('') + text.slice(done);
}

function checkLines(text: string, reporter: Reporter): void {
  for (let [start, line] = [0, 1]; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (end - start > LONGEST_LINE) {
      reporter.fail('too-large', 'This line is longer than the limit of 4,000,000 characters.', { line, column: 1 });
    }
    start = end;
  }
}

/** The file as each delimiter would split it, the likeliest first. */
export function csvReadings(bytes: Uint8Array, reporter: Reporter): Sheet[] {
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (text.includes('\0'))
    reporter.fail('syntax', 'This file has NUL bytes, so it is not plain text. Save the table as .csv or .xlsx.');
  checkLines(text, reporter);
  reporter.adopt(doubtEncoding(bytes, text, reporter.file));
  const declared = /^"?sep=([^\n"])[^\n]*/i.exec(text);
  if (declared) return [sheetOf(text.slice(declared[0].length), declared[1], reporter)];

  const sheets = DELIMITERS.filter((each) => each === ',' || text.includes(each)).map((delimiter) =>
    sheetOf(text, delimiter, reporter),
  );
  const splitRows = ({ head }: Sheet): number => head.filter(({ cells }) => cells.length > 1).length;
  const most = Math.max(...sheets.map(splitRows));
  const likeliest = sheets.find((sheet) => splitRows(sheet) > most / 2) ?? sheets[0];
  return [likeliest, ...sheets.filter((sheet) => sheet !== likeliest)];
}
