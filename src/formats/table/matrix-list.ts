// A matrix laid out as a list, with a row for each pair.
import { counted } from '../../model/number-text.js';
import { listed, type Reporter } from '../reporter.js';
import {
  checkNamedColumns,
  columnRemedies,
  headerList,
  headerSpot,
  likeliestColumn,
  namingAdvice,
  numericColumns,
  refuseToGuess,
  soleQuantity,
  type Headed,
} from './choose-column.js';
import { anyOf, headerKey, type WordTest } from './header-words.js';
import {
  BY_WORDS,
  checkRowWidth,
  columnName,
  findHeader,
  headerWidth,
  type Candidate,
  type Column,
  type Vocabulary,
} from './headers.js';
import type { Layout } from './matrix-layout.js';
import { labelAt, type Axes, type Label, type Match, type Side } from './matrix-names.js';
import { headerPlace, takenFor } from './reading-note.js';
import { textAt, type Row, type Sheet } from './sheet.js';

/** `value` is only ever named; the other three are what it may be. */
type Role = 'from' | 'to' | 'value' | 'distance' | 'cost' | 'time';

export type List = Headed<Role>;

const isStart = anyOf('from origin orig source src start input von facility site warehouse plant depot dc');
const isEnd = anyOf('to destination dest dst target end nach customer client store shop market retailer');
const isTime = anyOf('time times duration minutes mins? seconds secs? hours hrs dauer *zeit duree');
const isCost = anyOf('costs? price rate tariff freight *kosten couts? costes? costos?');
const isDistance = anyOf(
  'distances? dist km kms kilomet(?:er|re)s? miles? mileage met(?:er|re)s? length entfernung distanz strecke distancia afstand',
);
const isCoordinate = anyOf('lat latitude lon lng long longitude x y coords? snap* demand capacity');

const end =
  (own: WordTest, other: WordTest): WordTest =>
  (words) =>
    own(words) && ![other, isTime, isCost, isDistance, isCoordinate].some((test) => test(words));

const LIST_WORDS: Vocabulary<Role> = {
  // "From store" starts a trip, whatever kind of place it names.
  from: {
    known: ['from', 'origin source facility site'],
    resembles: (words) => end(isStart, words.includes('from') ? anyOf('to') : isEnd)(words),
  },
  to: {
    known: ['to', 'destination target customer client'],
    resembles: (words) => end(isEnd, words.includes('to') ? anyOf('from') : isStart)(words),
  },
  value: { known: [] },
  distance: {
    known: ['distance dist km miles value'],
    resembles: (words) => isDistance(words) && ![isTime, isCost, isCoordinate].some((test) => test(words)),
  },
  cost: { known: ['cost'], resembles: isCost },
  time: { known: ['time duration minutes'], resembles: (words) => isTime(words) && !isCost(words) },
};

const VALUES = ['value', 'distance', 'cost', 'time'] as const;

export function findList(sheet: Sheet, named: Record<string, string> | undefined): List {
  const header = findHeader(sheet, LIST_WORDS, named);
  return { ...header, sheet, body: sheet.head.filter(({ number }) => number > header.rows.at(-1)!.number) };
}

/** `known`: by known headers alone. */
export function isList({ candidates }: List, known: boolean): boolean {
  const has = (role: Role): boolean => candidates[role].some(({ rank }) => !known || rank < BY_WORDS);
  return (
    has('from') && has('to') && (VALUES.some(has) || (!known && candidates.from[0].index !== candidates.to[0].index))
  );
}

function reportMissing(list: List, key: string, headers: string, likely: Column[], reporter: Reporter): void {
  const message = `No column is headed ${headers}. The header has ${headerList(list)}. ${namingAdvice(list, key, likely[0])}`;
  reporter.error('missing', message, headerSpot(list), columnRemedies(list, key, likely));
}

/** No distance ever stands in for a time, and of two columns of times neither beats the other. */
function timeColumn(list: List, free: Column[], reporter: Reporter): Column | undefined {
  const { time, distance } = list.candidates;
  const found = time.length > 0 ? time : distance.filter(({ text }) => headerKey(text) === 'value');
  if (found.length === 0) return void reportMissing(list, 'value', 'time or duration', free, reporter);
  if (found.length > 1) refuseToGuess(list, 'value', 'time', found, reporter);
  return found[0];
}

/** A time stands in only where the list has neither a distance nor a cost. */
function valueColumn(
  list: List,
  noun: 'distance' | 'cost' | 'time',
  free: Column[],
  reporter: Reporter,
): Column | undefined {
  const { value, distance, cost, time } = list.candidates;
  if (value.length > 0) return value[0];
  if (noun === 'time') return timeColumn(list, free, reporter);
  const proper = noun === 'distance' ? [...distance, ...cost] : [...cost, ...distance];
  const candidates: Candidate[] = proper.length > 0 ? proper : time;
  if (candidates.length === 0)
    return void reportMissing(list, 'value', 'distance or cost', numericColumns(list, free), reporter);
  const column = soleQuantity(list, 'value', noun, candidates, reporter);
  const rivals =
    proper.length > 0
      ? cost.filter(
          ({ text, index }) =>
            noun === 'distance' &&
            index !== column.index &&
            headerKey(text) === 'cost' &&
            headerKey(column.text) === noun,
        )
      : numericColumns(
          list,
          free.filter(({ index }) => !time.some((each) => each.index === index)),
        );
  if (rivals.length > 0 || proper.length === 0) {
    const doubt = rivals.length > 0 ? `and not ${listed(rivals.map(columnName), 'or')}` : 'though it holds times';
    const message = `The column ${columnName(column)} is taken for the ${noun}, ${doubt}. ${namingAdvice(list, 'value', column)}`;
    reporter.warn('bad-value', message, headerSpot(list, column), columnRemedies(list, 'value', [column, ...rivals]));
  }
  return column;
}

/** The distinct labels of some columns, in the order met. */
class Labels {
  readonly all: Label[] = [];
  private readonly indices = new Map<string, number>();

  indexAt(row: Row, { index }: Column): number {
    const text = textAt(row, index);
    if (!this.indices.has(text)) this.indices.set(text, this.all.push(labelAt(row, index)) - 1);
    return this.indices.get(text)!;
  }
}

interface Ends {
  columns: Column[];
  labels: Labels[];
  matches: Match[];
}

function visitBody({ sheet, rows }: List, visitor: (row: Row) => void): void {
  const { number } = rows.at(-1)!;
  sheet.visit((row) => row.number > number && visitor(row));
}

function matchEnds(list: List, columns: Column[], sides: Side[]): Ends {
  // In a triangle, one place is only ever a start and another only an end.
  const labels = sides[0] === sides[1] ? new Array<Labels>(2).fill(new Labels()) : [new Labels(), new Labels()];
  visitBody(list, (row) => columns.forEach((column, at) => labels[at].indexAt(row, column)));
  return { columns, labels, matches: sides.map((side, at) => side.match(labels[at].all)) };
}

/** Of `from_id` and `from_name`, the pair of columns that holds the model's places. */
function chooseEnds(list: List, { rows, columns }: Axes, reporter: Reporter): Ends {
  const [starts, ends] = (['from', 'to'] as const).map((role): Column[] => {
    const candidates = list.candidates[role];
    return candidates[0].rank < BY_WORDS ? [likeliestColumn(list, role, reporter)] : candidates.slice(0, 3);
  });
  reporter.stopIfFailed();
  const lacking = ({ matches }: Ends): number => matches[0].absent.length + matches[1].absent.length;
  const strays = ({ matches }: Ends): number =>
    matches.flatMap(({ places }) => places).filter(({ length }) => length === 0).length;
  return starts
    .flatMap((start) => ends.map((last) => matchEnds(list, [start, last], [rows, columns])))
    .reduce((best, each) => ((lacking(each) - lacking(best) || strays(each) - strays(best)) < 0 ? each : best));
}

export function listLayout(list: List, axes: Axes, noun: 'distance' | 'cost' | 'time', reporter: Reporter): Layout {
  checkNamedColumns(list, reporter);
  const { sheet, candidates } = list;
  const isLabel = ({ index }: Column): boolean =>
    [...candidates.from, ...candidates.to].some((each) => each.index === index);
  const free = list.columns.filter((column) => !isLabel(column));
  for (const role of ['from', 'to'] as const)
    if (candidates[role].length === 0) reportMissing(list, role, role, free, reporter);
  const value = valueColumn(list, noun, free, reporter)!;
  reporter.stopIfFailed();

  const width = headerWidth(list);
  let count = 0;
  visitBody(list, (row) => {
    if (!checkRowWidth(sheet, width, row, true, reporter)) reporter.stopIfFailed();
    count++;
  });
  const { columns, labels, matches } = chooseEnds(list, axes, reporter);
  const placesIn = (row: Row, at: number): number[] => matches[at].places[labels[at].indexAt(row, columns[at])];
  const others = numericColumns(list, free).filter(({ index }) => index !== value.index);
  return {
    entries: (visit) =>
      visitBody(list, (row) => {
        for (const from of placesIn(row, 0)) for (const to of placesIn(row, 1)) visit(row, value.index, from, to);
      }),
    namings: [matches[0].naming, matches[1].naming],
    fitsFormerToo: [axes.rows, axes.columns].some((side, at) => side.fitsFormerToo(labels[at].all, matches[at])),
    captions: [{ text: value.text, spot: headerSpot(list, value), remedies: columnRemedies(list, 'value', others) }],
    facts: [
      counted(count, 'row'),
      headerPlace(list.rows),
      [takenFor('from', columns[0]), takenFor('to', columns[1]), takenFor(noun, value)].join(', '),
    ],
  };
}
