// What a syntax error would explain badly in a `vehicle` statement: parts that Detour lacks, and a slip for `vehicles`.
import { replace, type Report } from '../draft/report.js';
import { ALL_STEPS, STATEMENT_START } from '../grammar/steps.js';
import { walk } from '../grammar/walk.js';
import { listed } from '../../model/feasibility/wording.js';
import { type Clause, tokenFor } from '../syntax/clauses.js';
import { spanning, wordOf } from '../syntax/tokens.js';

/** By first word, with the later words that may belong to the same part. */
const UNSUPPORTED_PARTS = new Map<string, string[]>([
  ...['from', 'to'].map((word): [string, string[]] => [word, []]),
  ['own', ['speed', 'from']],
]);

const PARTS = ALL_STEPS.filter(({ rule, isPart }) => rule === 'Vehicle' && isPart).map(({ type }) => type);

/** A vehicle, and the lines after it that were cut off from it at an unsupported part. */
function linesOf(clauses: Clause[], index: number): Clause[] {
  const belongs = ({ tokens: [first] }: Clause): boolean =>
    UNSUPPORTED_PARTS.has(wordOf(first)) || PARTS.includes(wordOf(first));
  let end = index + 1;
  while (end < clauses.length && belongs(clauses[end])) end++;
  return clauses.slice(index, end);
}

function refusesParts(lines: Clause[], report: Report): boolean {
  let refused: string | undefined;
  const tokens = lines.flatMap((line) => line.tokens);
  for (const [at, token] of tokens.entries()) {
    const word = wordOf(token);
    // A window has these words too, and in it they lead to no name.
    const isOwn = token.step?.isName || tokens[at - 1]?.type === 'window' || /^[-\d]/.test(tokens[at + 1]?.text);
    if (isOwn || !UNSUPPORTED_PARTS.has(word) || UNSUPPORTED_PARTS.get(refused!)?.includes(word)) continue;
    refused = word;
    const message = `A vehicle's '${word}' is not supported. Its parts are ${listed(
      PARTS.map((part) => `'${part}'`),
      'and',
      PARTS.length,
    )}.`;
    report.error('unsupported', message, spanning(token, token));
  }
  return refused !== undefined;
}

/** `vehicle 3` before a `capacity` statement would otherwise pass for any number of vehicles of a type called 3. */
function refusesCount(clause: Clause, report: Report): boolean {
  const [head, ...rest] = clause.tokens;
  const types = rest.map((token) => (token.kind === 'number' ? 'NUMBER' : wordOf(token)));
  const { accepted, complete } = walk(STATEMENT_START, ['vehicles', ...types]);
  if (!complete || clause.guessed || tokenFor(clause, 'count')) return false;
  const isSlip = clause.broken || (clause.tokens[accepted].firstOnLine && !tokenFor(clause, 'stops'));
  report.add({
    severity: isSlip ? 'error' : 'warning',
    code: 'syntax',
    message: isSlip
      ? "'vehicle' declares a type, as in 'vehicle Van capacity 40'. Did you mean 'vehicles'?"
      : `This is a type called ${rest[0].text}, with no count. Did you mean 'vehicles'? If not, put the name in quotes.`,
    site: spanning(head, head),
    fixes: [replace(head, 'vehicles')],
  });
  return isSlip;
}

/** Adds to `explained` the clauses whose mistakes it has reported, which it marks as broken. */
export function checkVehicleSlips(clauses: Clause[], explained: Set<Clause>, report: Report): void {
  clauses.forEach((clause, index) => {
    if (clause.rule !== 'Vehicle') return;
    const lines = linesOf(clauses, index).filter((line) => !explained.has(line));
    const isCount = (): boolean => !explained.has(clause) && refusesCount(clause, report);
    for (const line of lines.some(({ broken }) => broken) && refusesParts(lines, report)
      ? lines
      : isCount()
        ? [clause]
        : []) {
      line.broken = true;
      explained.add(line);
    }
  });
}
