import { plainNumber, rangeFault } from '../numbers.js';
import { listed, quoted, type Reporter, type Spot } from '../reporter.js';
import { badNumber } from '../scanner.js';
import { COLUMNS, isNumber, linesIn, type Line } from './lines.js';

interface Stated {
  value: number;
  spot: Spot;
}

export interface Header {
  title?: string;
  vehicles?: Stated;
  capacity?: Stated;
}

type Subject = 'vehicles' | 'capacity';

const FLEET_WORD = /^(?:vehicles?|number|num|no|of|max|capacity|customers?)$/i;
/** The headings of the columns after the first, in their order. */
const HEADINGS = /\bx.*\by.*(?:demand|load).*(?:ready|earl|open|start).*(?:due|late|close|end).*(?:serv|stay)/i;

const wordsOf = ({ text }: Line): string[] => text.slice(0, 400).match(/[^\s\p{Cc}:=]+/gu) ?? [];
const isFleetWord = (word: string): boolean => FLEET_WORD.test(word.replace(/\.$/, ''));
const namesColumns = (line: Line): boolean =>
  wordsOf(line).filter((word) => /^(?:[xy]$|[xy].?coord|demand|ready|due|service)/i.test(word)).length > 2;

function isTitle(line: Line): boolean {
  if (line.text.startsWith('"')) return true;
  const words = wordsOf(line);
  const isFleet = words.every((word) => isFleetWord(word) || isNumber(word));
  return !namesColumns(line) && (!isFleet || (words.length === 1 && isNumber(words[0])));
}

export const readsAsTitle = (text: string): boolean => [...linesIn(text)].some(isTitle);

/** What the numbers stand for, in their order. */
function subjectsOf(labels: string, count: number): Subject[] {
  const capacityAt = labels.search(/capacity/i);
  const vehiclesAt = labels.search(/num|vehicles|\bno\b/i);
  if (count === 1) return capacityAt < 0 ? (vehiclesAt < 0 ? [] : ['vehicles']) : vehiclesAt < 0 ? ['capacity'] : [];
  return capacityAt >= 0 && capacityAt < vehiclesAt ? ['capacity', 'vehicles'] : ['vehicles', 'capacity'];
}

function readStated(subject: Subject, word: string, spot: Spot, reporter: Reporter): Stated {
  const value = plainNumber(word);
  const fraction = subject === 'vehicles' && !Number.isInteger(value) ? 'not a whole number' : undefined;
  const fault = rangeFault(value, false) ?? (value === 0 ? 'not above 0' : fraction);
  const what = subject === 'vehicles' ? 'The number of vehicles' : 'The capacity';
  return fault ? reporter.fail('bad-value', badNumber(what, word, fault), spot) : { value, spot };
}

/** The lines above the rows. A word that is not understood may be a rule, so it is refused. */
export function readHeader(lines: Line[], reporter: Reporter): Header {
  const named = lines.length > 0 && isTitle(lines[0]);
  const header: Header = { title: (named && lines[0].text.replace(/^"(.*)"$/, '$1')) || undefined };
  const numbers: { word: string; spot: Spot }[] = [];
  let labels = '';
  for (const line of lines.slice(named ? 1 : 0)) {
    if (namesColumns(line)) {
      if (HEADINGS.test(line.text.slice(0, 120))) continue;
      reporter.fail('syntax', `The columns of Solomon's layout are ${listed(COLUMNS)}, in that order.`, line.spot);
    }
    for (const word of wordsOf(line)) {
      if (/^[-+.]?\d/.test(word)) numbers.push({ word, spot: line.spot });
      else if (isFleetWord(word)) labels += ` ${word}`;
      else {
        const message = `${quoted(word)} is not part of Solomon's layout, and it may change the problem. Correct it or remove it.`;
        reporter.fail('unsupported', message, line.spot);
      }
    }
  }
  const subjects = subjectsOf(labels, numbers.length);
  for (const [index, { word, spot }] of numbers.entries()) {
    const subject =
      subjects[index] ??
      reporter.fail('syntax', 'Above the rows there must be two numbers: of vehicles, and their capacity.', spot);
    header[subject] = readStated(subject, word, spot, reporter);
  }
  return header;
}
