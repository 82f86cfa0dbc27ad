import { FILE_START, listed, quoted, type Remedy, type Reporter } from '../reporter.js';
import type { Sheet } from './sheet.js';

const folded = (name = ''): string => name.normalize('NFC').trim().toLowerCase();

export const sheetList = (sheets: Sheet[], word?: string): string =>
  listed(
    sheets.map(({ name }) => quoted(name!)),
    word,
  );

export const sheetRemedies = (sheets: Sheet[]): Remedy[] => sheets.slice(0, 8).map(({ name }) => ({ sheet: name }));

export const isCalled = ({ name }: Sheet, names: string[]): boolean => names.includes(folded(name));

/** The one sheet that a model names, or all of them if it names none. */
export function namedSheets(sheets: Sheet[], name: string | undefined, reporter: Reporter): Sheet[] {
  if (name === undefined) return sheets;
  if (sheets[0].name === undefined)
    reporter.fail('bad-value', `This file is text, not a workbook, so it has no sheet ${quoted(name)}.`);
  const sheet = sheets.find((each) => each.name === name) ?? sheets.find((each) => isCalled(each, [folded(name)]));
  if (sheet) return [{ ...sheet, hidden: false }];
  const message = `There is no sheet ${quoted(name)} with a table. The workbook has ${sheetList(sheets)}.`;
  return reporter.fail('unknown-name', message, FILE_START, sheetRemedies(sheets));
}

/** A hidden sheet is in the running only if no visible one is. */
export function preferVisible(sheets: Sheet[]): Sheet[] {
  return sheets.some(({ hidden }) => !hidden) ? sheets.filter(({ hidden }) => !hidden) : sheets;
}

/** Of the readings of a text, the first. Of several sheets that would do, only one that its name singles out. */
export function chooseSheet(fitting: Sheet[], names: string[], reporter: Reporter): Sheet {
  const sheets = preferVisible(fitting);
  const named =
    sheets.length === 1 || sheets[0].name === undefined ? [sheets[0]] : sheets.filter((each) => isCalled(each, names));
  if (named.length !== 1) {
    const advice = `Say which after the file's name, as in sheet ${quoted(sheets[0].name!)}, or call it "${names[0]}".`;
    const message = `The sheets ${sheetList(sheets)} would each do. ${advice}`;
    reporter.fail('bad-value', message, FILE_START, sheetRemedies(sheets));
  }
  if (named[0].hidden) {
    const message = `The sheet ${sheetList(named)} is hidden. It is read, since no visible sheet would do.`;
    reporter.warn('bad-value', message, FILE_START, sheetRemedies(named));
  }
  return named[0];
}
