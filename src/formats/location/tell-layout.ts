import { listed, type Reporter } from '../reporter.js';
import { Scanner } from '../scanner.js';
import { LAYOUT_NAMES, numberCount, runsOf, sizeOf, visitRun, type Layout } from './layouts.js';

const LAYOUTS = Object.keys(LAYOUT_NAMES) as Layout[];

/** What follows the header. */
export interface Body {
  header: number[];
  words: number;
  /** Stands on the header's last number. */
  scanner: Scanner;
}

/** Whether each run starts a line, each facility's pair has one line, and no lone number looks like OR-Library's. */
function linesAgree(layout: Layout, { header, scanner: start }: Body): boolean {
  const size = sizeOf(layout, header);
  const scanner = start.fork();
  let agree = true;
  for (const run of runsOf(layout, size)) {
    const together = run.kind === 'facility' || (run.kind === 'demands' && layout === 'holmberg');
    let index = 0;
    visitRun(run, size, () => {
      scanner.next();
      if (index === 0 ? !scanner.startsLine : index === 1 && together && scanner.startsLine) agree = false;
      index++;
    });
    if (!agree) return false;
  }
  return true;
}

const fits = (layout: Layout, body: Body): boolean => numberCount(sizeOf(layout, body.header)) === body.words;

/** The layouts that have both the right count of numbers and the right line breaks. */
function plausibleLayouts(body: Body): Layout[] {
  const layouts = LAYOUTS.filter((layout) => fits(layout, body) && linesAgree(layout, body));
  // With one customer, Holmberg's and OR-Library's layouts are the same numbers in the same order.
  return body.header[1] === 1 && layouts.includes('holmberg') ? layouts.filter((each) => each !== 'orlib') : layouts;
}

function needs(layout: Layout, { header }: Body): string {
  const size = sizeOf(layout, header);
  return `${size.facilities} facilities and ${size.customers} customers need ${numberCount(size)}`;
}

/** A wrong reading is often a solvable problem with a wrong answer, so nothing is guessed. */
export function tellLayout(body: Body, asked: Layout | undefined, reporter: Reporter): Layout {
  const { spot } = body.scanner;
  const found = `The file has ${body.words} numbers after its header`;
  const plausible = plausibleLayouts(body);
  if (asked) {
    const look = `Its lines have the shape of the ${LAYOUT_NAMES[plausible[0]]} layout`;
    const doubted = plausible.length > 0 && !plausible.includes(asked);
    if (!fits(asked, body)) {
      reporter.fail('matrix-shape', `${found}, but ${needs(asked, body)}.${doubted ? ` ${look}.` : ''}`, spot);
    }
    if (doubted) reporter.warn('matrix-shape', `The file is read as ${asked}, as asked. ${look}.`, spot);
    return asked;
  }
  if (plausible.length === 1) return plausible[0];
  const possible = plausible.length > 0 ? plausible : LAYOUTS.filter((layout) => fits(layout, body));
  if (possible.length === 0) {
    const message = `${found}, but ${needs('holmberg', body)} (Holmberg, Yang, OR-Library), and ${needs('diaz', body)} (Díaz).`;
    reporter.fail('matrix-shape', message, spot);
  }
  const flags = possible.map((layout) => `--format ${layout}`);
  return reporter.fail(
    'matrix-shape',
    `The lines do not show which layout this is. Say so with ${listed(flags, 'or')}.`,
    spot,
  );
}

/** Whether a whole, well-formed text would be read without `--format`. */
export function isTellable(text: string, header: number[]): boolean {
  const scanner = new Scanner(text);
  header.forEach(() => scanner.next());
  return plausibleLayouts({ header, words: scanner.wordsLeft(), scanner }).length === 1;
}
