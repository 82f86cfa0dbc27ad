// What a model can say about a table, and how that is worded.
import { listed, type Remedy, type TableChoices } from './reporter.js';

const UNIT_WORDS = { s: 'seconds', min: 'minutes', h: 'hours' };

const quoted = (text: string): string => JSON.stringify(text);

/** By the key of each entry of a block, the one or two headers that follow it. */
function headersOf({ columns: { until, ...columns } = {} }: TableChoices): [key: string, text: string][] {
  const second = (key: string): string => (key === 'window' && until !== undefined ? ` to ${quoted(until)}` : '');
  return Object.entries(columns).map(([key, header]) => [key, quoted(header) + second(key)]);
}

/** By the key of each entry of a block, all that follows it. */
export function blockEntries(choices: TableChoices): [key: string, text: string][] {
  return headersOf(choices).map(([key, text]) => [
    key,
    choices.units?.[key] ? `${text} in ${choices.units[key]}` : text,
  ]);
}

/** As a choice to offer. */
export function describeRemedy(remedy: Remedy): string {
  const { sheet, perUnit, unit, units } = remedy;
  const takings = headersOf(remedy).flatMap(([key, text]) => (units?.[key] ? [] : `${text} for '${key}'`));
  const { window, until } = remedy.columns ?? {};
  if (window === undefined && until !== undefined) takings.push(`${quoted(until)} for the closes`);
  const steps = [
    sheet !== undefined && `Read the sheet ${quoted(sheet)}`,
    perUnit && "Multiply each cost by the customer's demand",
    takings.length > 0 && `Take ${listed(takings)}`,
    ...Object.entries({ ...units, ...(unit && { time: unit }) }).map(
      ([key, each]) => `Read the ${key}s in ${UNIT_WORDS[each]} ('in ${each}')`,
    ),
  ];
  return steps.filter(Boolean).join('. ');
}

/** As a model writes them after a file's name, with a space before. */
export function writeChoices(choices: TableChoices): string {
  const { sheet } = choices;
  const entries = blockEntries(choices).map((entry) => entry.join(' '));
  return (
    (sheet === undefined ? '' : ` sheet ${quoted(sheet)}`) + (entries.length > 0 ? ` { ${entries.join(' ')} }` : '')
  );
}
