// What a model can say about a table, and how that is worded.
import { listed, type Remedy, type TableChoices } from './reporter.js';

const quoted = (text: string): string => JSON.stringify(text);

/** As a choice to offer. */
export function describeRemedy({ sheet, columns = {}, perUnit }: Remedy): string {
  const takings = Object.entries(columns).map(([key, header]) => `${quoted(header)} for '${key}'`);
  const steps = [
    sheet !== undefined && `Read the sheet ${quoted(sheet)}`,
    perUnit && "Multiply each cost by the customer's demand",
    takings.length > 0 && `Take ${listed(takings)}`,
  ];
  return steps.filter(Boolean).join('. ');
}

/** As a model writes them after a file's name, with a space before. */
export function writeChoices({ sheet, columns = {} }: TableChoices): string {
  const entries = Object.entries(columns).map(([key, header]) => `${key} ${quoted(header)}`);
  return (
    (sheet === undefined ? '' : ` sheet ${quoted(sheet)}`) + (entries.length > 0 ? ` { ${entries.join(' ')} }` : '')
  );
}
