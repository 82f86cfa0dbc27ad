import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { decodeText } from '../../formats/index.js';
import { parseFleet } from '../../load/overrides.js';
import type { Fleet } from '../../model/problem.js';
import { FileFault } from '../../load/file-fault.js';
import { UserError } from '../../model/user-error.js';

export const OWN_FLEET = 'as in the file';

export interface KnownOptimum {
  name: string;
  value: number | 'infeasible';
  /** How far the true value may be from the one written, which may be rounded or cut off. */
  slack: number;
  /** False for a best known value, which a better plan may beat. */
  proven: boolean;
  /** The fleet rule under which it holds, if the table says. */
  fleet?: Fleet | typeof OWN_FLEET;
  /** The rounding under which it holds, if the table says. It may be one that Detour does not have. */
  rounding?: string;
}

const HEADINGS = {
  name: /^(file|instance|name)$/,
  value: /^(optimum|optimal|opt|cost|value|bks|best known|best)$/,
  proven: /^(proven|proved)$/,
  fleet: /^(fleet|vehicles)$/,
  rounding: /^(rounding|round)$/,
};
const NUMBER = /^\d+(?:[.,](\d+))?$/;
const NOTHING = /^(|-|\?|n\/a)$/;

/** Some values are published for distances rounded to thousandths, which `none` matches to this share. */
const THOUSANDTHS = { word: 'round3', share: 1e-4 };

function slackOf(value: string, rounding: string): number {
  const decimals = NUMBER.exec(value)?.[1]?.length;
  // A sum of tenths loses nothing to one decimal, so a whole tenth more is another value.
  const digits = !decimals ? 0 : rounding === 'tenths' && decimals === 1 ? 0.05 : 10 ** -decimals;
  return digits + (rounding === THOUSANDTHS.word ? THOUSANDTHS.share * (parseFloat(value) || 0) : 0);
}

function readRows(file: string): string[][] {
  let text: string;
  try {
    text = decodeText(readFileSync(file));
  } catch (error) {
    throw FileFault.from(error, 'read', file);
  }
  const first = text.trimStart().split(/[\r\n]/, 1)[0];
  const delimiter = ['\t', ';', ','].find((mark) => first.includes(mark));
  if (!delimiter) return text.split(/\r\n?|\n/).map((line) => line.trim().split(/\s+/));
  return Papa.parse<string[]>(text, { delimiter }).data.map((row) => row.map((cell) => cell.trim()));
}

/** A table with a row an instance: headed `file` and `optimum`, or with just those two columns and no heading. */
export function readOptima(file: string): KnownOptimum[] {
  const rows = readRows(file)
    .map((cells, index) => ({ cells, line: index + 1 }))
    .filter(({ cells }) => cells.some(Boolean));
  const heading = rows[0]?.cells.map((cell) => cell.toLowerCase()) ?? [];
  const headed = !NUMBER.test(heading[1] ?? '') && heading[1] !== 'infeasible';
  const column = (key: keyof typeof HEADINGS): number =>
    headed ? heading.findIndex((cell) => HEADINGS[key].test(cell)) : ['name', 'value'].indexOf(key);
  if (column('name') < 0 || column('value') < 0) {
    throw new UserError(`${file} needs a column headed "file" and one headed "optimum".`, 'missing');
  }

  const seen = new Set<string>();
  return rows.slice(headed ? 1 : 0).flatMap(({ cells, line }): KnownOptimum[] => {
    const cell = (key: keyof typeof HEADINGS): string => cells[column(key)]?.toLowerCase() ?? '';
    const refuse = (cause: string): never => {
      throw new UserError(`${file}, line ${line}: ${cause}.`, 'bad-value');
    };
    const [name, value, fleet, rounding] = [
      cells[column('name')] ?? '',
      cell('value'),
      cell('fleet'),
      cell('rounding'),
    ];
    if (NOTHING.test(value)) return [];
    if (value !== 'infeasible' && !NUMBER.test(value)) refuse(`"${value}" is neither a number nor "infeasible"`);
    if (/^\d{1,3},\d{3}$/.test(value)) refuse(`"${value}" may be thousands or decimals; write it without the comma`);
    if (seen.has(name)) refuse(`${name} is listed twice`);
    seen.add(name);
    const readFleet = (): KnownOptimum['fleet'] =>
      fleet === OWN_FLEET
        ? fleet
        : (parseFleet(fleet.replace('-', ' ')) ??
          refuse(`"${fleet}" is not a fleet rule such as "exactly 5" or "${OWN_FLEET}"`));
    return [
      {
        name,
        value: value === 'infeasible' ? value : Number(value.replace(',', '.')),
        slack: slackOf(value, rounding),
        proven: !/^(no|n|false|0)$/.test(cell('proven')),
        fleet: NOTHING.test(fleet) ? undefined : readFleet(),
        rounding: NOTHING.test(rounding) ? undefined : rounding === THOUSANDTHS.word ? 'none' : rounding,
      },
    ];
  });
}
