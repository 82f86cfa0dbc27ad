// Tells a row of totals from a customer who is called Total. The word alone is never enough.
import { quoted, type Reporter } from '../reporter.js';
import { anyOf, wordsOf } from './header-words.js';
import type { PlaceColumns } from './place-columns.js';
import type { PointReader } from './place-points.js';
import { typeOf } from './place-rows.js';
import { cellSpot, columnLetters, rowNames, textAt, type Row } from './sheet.js';

const isTotal = anyOf(`
  totals? subtotals? grandtotal sum summe zwischensumme gesamt* insgesamt totaal subtotaal totale totaux somme suma soma
  razem summa σ итого всего 合計 合计 总计 小計`);

const isStatistic = anyOf(
  'average avg mean median count min max minimum maximum mittelwert durchschnitt anzahl moyenne',
);

const isEveryone = anyOf('all alle overall combined everyone');

const isFiller = anyOf(`
  grand sub sous general overall combined of all the for des de du la el alle aller demands? weights? loads? quantity qty volume
  pallets? kg capacity costs? customers? stops? orders? deliveries sites facilities rows? day daily week \\d+`);

/** `plain`: nothing but such words as in "Total demand". `ending`: as in "North Total". `other`: "Total Fitness". */
type Label = 'plain' | 'statistic' | 'ending' | 'other';

interface Sums {
  rows: number;
  amount: number;
  point: number[];
}

const noSums = (): Sums => ({ rows: 0, amount: 0, point: [0, 0] });

/** Totals are often saved with fewer decimals than they have. */
const isNear = (value: number, sum: number): boolean =>
  Math.abs(value - sum) <= 1e-9 * Math.abs(sum) + (Number.isInteger(value) ? 0 : 0.005);

export class TotalRows {
  private readonly headerWords: Set<string>;

  constructor(
    private readonly columns: PlaceColumns,
    /** The demand or the capacity of a row, or NaN. */
    private readonly amountOf: (row: Row) => number,
    private readonly points: PointReader | undefined,
  ) {
    this.headerWords = new Set(columns.table.columns.flatMap(({ text }) => wordsOf(text)));
  }

  /** The rows that are no totals. */
  drop(rows: Row[], reporter: Reporter): Row[] {
    const labels = new Map(rows.map((row) => [row, this.labelOf(row)]));
    const unlabelled = rows.filter((row) => !labels.get(row));
    const allPlaced = unlabelled.length > 0 && unlabelled.every((row) => this.points?.has(row));
    const last = rows.findLast((row) => labels.get(row) !== 'statistic');
    const everyone = unlabelled.reduce((sums, row) => this.add(sums, row), noSums());

    const totals = new Set<Row>();
    const all = noSums();
    let group = noSums();
    for (const row of rows) {
      const covered = [all, group, ...(row === rows[0] && labels.get(row) ? [everyone] : [])];
      if (this.isTotal(row, labels.get(row), covered, allPlaced, row === last)) {
        totals.add(row);
        group = noSums();
      } else for (const sums of [all, group]) this.add(sums, row);
    }

    const warn = (row: Row, message: string): void =>
      reporter.warn('bad-value', message, cellSpot(this.columns.table.sheet, row, 0));
    const [first] = totals;
    if (first) {
      const verdict = totals.size > 1 ? 'are taken for totals' : 'is taken for a total';
      warn(first, `The ${rowNames([...totals])}${this.called(first, totals.size)} ${verdict}, and left out.`);
    }
    const kept = rows.filter((row) => !totals.has(row));
    const isSum = (row: Row): boolean => all.rows > 3 && all.amount > 0 && isNear(2 * this.amountOf(row), all.amount);
    const isSuspect = (row: Row): boolean =>
      !this.columns.name ||
      isEveryone(wordsOf(this.labelCells(row)[0] ?? '')) ||
      !!this.points?.peek(row).every((value, axis) => isNear(2 * value, all.point[axis]));
    const doubtful = kept.find(
      (row) => labels.get(row) === 'plain' || (isSum(row) && (labels.get(row) || (row === last && isSuspect(row)))),
    );
    if (doubtful) {
      warn(
        doubtful,
        `Row ${doubtful.number}${this.called(doubtful, 1)} looks like a total, yet is read as a place. Remove it if it is a total.`,
      );
    }
    return kept;
  }

  private called(row: Row, count: number): string {
    const text = this.labelCells(row).find((each) => each !== '');
    return text && count === 1 ? `, ${quoted(text)},` : '';
  }

  /** The name, or for a row without one all its text, since the word may stand in any column. */
  private labelCells(row: Row): string[] {
    const name = textAt(row, this.columns.name?.index);
    return name === ''
      ? row.cells.filter((cell) => typeof cell === 'string').filter((cell) => /\p{L}{2}|[Σσ]/u.test(cell))
      : [name, textAt(row, 0)];
  }

  private labelOf(row: Row): Label | undefined {
    if (/^(?:customer|facility|depot|enddepot)$/.test(typeOf(row, this.columns))) return undefined;
    const isPadding = (word: string): boolean => isFiller([word]) || this.headerWords.has(word);
    for (const words of this.labelCells(row).map((text) => wordsOf(text.replace(/\(.*?\)/g, '')))) {
      const rest = words.filter((word) => !isTotal([word]) && !isPadding(word));
      if (!isTotal(words)) {
        if (rest.length === 1 && isStatistic(rest)) return 'statistic';
      } else if (rest.length === 0) return 'plain';
      else return isTotal(words.slice(-1)) || /^(?:sub|zwischen|sous)/.test(words[0]) ? 'ending' : 'other';
    }
    return undefined;
  }

  private add(sums: Sums, row: Row): Sums {
    sums.rows++;
    sums.amount += this.amountOf(row) || 0;
    this.points?.peek(row).forEach((value, axis) => (sums.point[axis] += value || 0));
    return sums;
  }

  /** Whether the quantity is a formula that adds up its own column. */
  private addsColumn(row: Row): boolean {
    const { index } = this.columns.quantities[0][1];
    const letters = columnLetters(index);
    const range = String.raw`\$?${letters}\$?\d+:\$?${letters}\$?\d+|\w*\[`;
    const formula = row.look?.formula(index) ?? '';
    return (
      new RegExp(String.raw`^\+?(?:SUM\(|SUBTOTAL\(\d+,\s*)(?:${range})`, 'i').test(formula) &&
      !formula.includes('This Row')
    );
  }

  /** `covered` are the sums that it might hold: of all rows above, of those since the last total, or of all below. */
  private isTotal(row: Row, label: Label | undefined, covered: Sums[], allPlaced: boolean, isLast: boolean): boolean {
    const { name } = this.columns;
    const isUnnamed = name !== undefined && textAt(row, name.index) === '';
    const isPlaced = this.points?.has(row) ?? false;
    const isOutOfPlace = this.points !== undefined && !isPlaced && covered[0].rows > 0;
    if (!label && !isUnnamed && !isOutOfPlace && !isLast) return false;
    if (label === 'statistic') return !isPlaced && allPlaced;
    if (label === 'plain' && !isPlaced && allPlaced) return true;
    if (this.addsColumn(row) && (label || isUnnamed || !isPlaced)) return true;

    const amount = this.amountOf(row);
    const sums = covered.find((each) => each.rows > 0 && isNear(amount, each.amount));
    if (!sums) return false;
    if (label === 'plain' && isLast) return true;
    if (sums.rows < 2) return label === 'ending' && !isPlaced && (allPlaced || !this.points);
    if (!isPlaced)
      return (
        isUnnamed ||
        label === 'plain' ||
        label === 'ending' ||
        (label === 'other' && allPlaced) ||
        (!name && isOutOfPlace && isLast)
      );
    const point = this.points!.peek(row);
    const holds = (divisor: number): boolean => point.every((value, axis) => isNear(value, sums.point[axis] / divisor));
    // A place that happens to lie at the sum of the others is not left out on that alone.
    return (!!label || isUnnamed) && (holds(1) || holds(sums.rows));
  }
}
