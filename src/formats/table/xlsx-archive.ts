// What stands between a workbook and the library that parses it: the limits, and a copy with only the parts needed.
import { unzipSync, zipSync } from 'fflate';
import { LIMITS } from '../limits.js';
import type { Reporter } from '../reporter.js';

export interface Archive {
  bytes: Uint8Array;
  /** The writer asks for every formula to be calculated when the file is opened. */
  recalculates: boolean;
  /** Excel keeps the order in which it calculated; scripts have none. */
  hasCalculationChain: boolean;
}

const CELL_ADDRESS = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)(\d+)["']/g;

/** A blank cell can go only if the next one does not count its column from it. */
const BLANK_CELL = /<((?:\w+:)?)c r="[A-Z]+\d+"[^<>]*\/>(?=<\1c r=|<\/\1row>)/g;

/** The library makes a cell for each that a link covers, which may be the whole sheet. */
const HYPERLINK = /<(?:\w+:)?hyperlink\s[^<>]*\/>/g;

/** Charts, pictures, comments and caches hold none of a table's cells. */
const NEEDLESS = /^xl\/(?:charts\/|drawings|media|pivot\w+|externalLinks|(?:threadedC|c)omments)|^customXml\//;

const isNeeded = (name: string): boolean => /\.(?:xml|rels)$/.test(name) && !NEEDLESS.test(name);

/** A row is held up to its last cell, so a few far cells in a tiny file could take gigabytes. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(CELL_ADDRESS)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  return rows * columns;
}

export function damaged(cause: string, reporter: Reporter): never {
  return reporter.fail('syntax', `This workbook is damaged (${cause}). Save it again, or as .csv.`);
}

/** Turns what a library throws into a diagnostic. */
export function attempt<Value>(work: () => Value, reporter: Reporter): Value {
  try {
    return work();
  } catch (error) {
    return damaged(error instanceof Error ? error.message : String(error), reporter);
  }
}

function checkContents(bytes: Uint8Array, reporter: Reporter): void {
  const sizes = new Map<string, number>();
  let unpacked = 0;
  const note = ({ name, originalSize }: { name: string; originalSize: number }): false => {
    sizes.set(name, originalSize);
    if (isNeeded(name)) unpacked += originalSize;
    return false;
  };
  attempt(() => unzipSync(bytes, { filter: note }), reporter);
  if (!sizes.has('xl/workbook.xml'))
    reporter.fail('unsupported', 'This is not an .xlsx workbook. Save it as .xlsx or .csv.');
  if (unpacked > LIMITS.fileBytes)
    reporter.fail('too-large', 'This workbook unpacks to more than the limit of 256 MB.');
}

const textOf = (part: Uint8Array): string => Buffer.from(part.buffer, part.byteOffset, part.length).toString('latin1');

export function openArchive(bytes: Uint8Array, reporter: Reporter): Archive {
  checkContents(bytes, reporter);
  const parts = attempt(() => unzipSync(bytes, { filter: ({ name }) => isNeeded(name) }), reporter);
  let spanned = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (name.endsWith('.rels')) {
      // The library follows a sheet's links, and the parts behind them are gone.
      if (/sheets\/_rels\//.test(name)) delete parts[name];
      continue;
    }
    const xml = textOf(part);
    if (!/<(?:\w+:)?sheetData>/.test(xml)) continue;
    if (!/<\/(?:\w+:)?sheetData>/.test(xml)) damaged(`${name} is cut short`, reporter);
    const filled = xml.replace(BLANK_CELL, '').replace(HYPERLINK, '');
    spanned += cellsSpanned(filled);
    if (filled.length < xml.length) parts[name] = Buffer.from(filled, 'latin1');
  }
  if (spanned > LIMITS.matrixEntries)
    reporter.fail('too-large', 'The sheets of this workbook span more than the limit of 50,000,000 cells.');
  return {
    bytes: attempt(() => zipSync(parts, { level: 0 }), reporter),
    recalculates: /\bfullCalcOnLoad=["'](?:1|true)/.test(textOf(parts['xl/workbook.xml'])),
    hasCalculationChain: 'xl/calcChain.xml' in parts,
  };
}
