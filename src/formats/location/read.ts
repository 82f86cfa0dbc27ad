import type { SourcePosition } from '../../model/diagnostic.js';
import { counted } from '../../model/number-text.js';
import type { Model } from '../../model/model.js';
import { FILE_START, quoted, type Reporter } from '../reporter.js';
import { Scanner } from '../scanner.js';
import { LAYOUT_NAMES, runsOf, sizeOf, visitRun, type Layout, type Role } from './layouts.js';
import { tellLayout, type Body } from './tell-layout.js';

/** Some published files were padded with NULs over an older, longer file, whose end still shows. */
function beforePadding(text: string, reporter: Reporter): string {
  const ends = ['\0', '\x1a'].map((mark) => text.indexOf(mark)).filter((at) => at >= 0);
  if (ends.length === 0) return text;
  const data = text.slice(0, Math.min(...ends));
  if (new Scanner(text.slice(data.length)).next()) {
    const scanner = new Scanner(data);
    while (scanner.next());
    reporter.warn('syntax', 'The data ends here, in padding. What follows the padding is not read.', scanner.spot);
  }
  return data;
}

function readBody(text: string, reporter: Reporter): Body {
  const scanner = new Scanner(text);
  const header = [0, 1].map(() => {
    if (!scanner.next()) reporter.fail('missing', 'The file must start with its counts of facilities and customers.');
    if (Number.isInteger(scanner.value) && scanner.value > 0) return scanner.value;
    return reporter.fail(
      'bad-value',
      `${quoted(scanner.word)} is not a count of facilities or customers.`,
      scanner.spot,
    );
  });
  reporter.limit('customers', Math.max(...header));
  reporter.limit('matrixEntries', header[0] * header[1]);
  return { header, words: scanner.wordsLeft(), scanner };
}

function describe(role: Role, facility: number, customer: number): string {
  if (role === 'demand') return `The demand of customer ${customer + 1}`;
  if (role === 'cost') return `The cost of serving customer ${customer + 1} from facility ${facility + 1}`;
  return `The ${role === 'opening' ? 'opening cost' : role} of facility ${facility + 1}`;
}

/** `givenCapacity` stands in for the word `capacity`, which OR-Library's largest files have in place of a number. */
export function readLocation(text: string, reporter: Reporter, asked?: Layout, givenCapacity?: number): Model {
  const body = readBody(beforePadding(text, reporter), reporter);
  const layout = tellLayout(body, asked, reporter);
  const size = sizeOf(layout, body.header);
  const facilities = Array.from({ length: size.facilities }, (_, at) => ({ name: `${at + 1}`, capacity: 0, cost: 0 }));
  const customers = Array.from({ length: size.customers }, (_, at) => ({ name: `${at + 1}`, demand: 0 }));
  const values = new Float64Array(size.facilities * size.customers);
  const sources = { customers: [] as SourcePosition[], facilities: [] as SourcePosition[] };

  const { scanner } = body;
  const read = (role: Role, facility: number, customer: number): void => {
    scanner.next();
    const value =
      role === 'capacity' && scanner.word.toLowerCase() === 'capacity'
        ? (givenCapacity ??
          reporter.fail('missing', 'This file leaves the capacity to you: give --capacity.', scanner.spot))
        : scanner.quantity(reporter, () => describe(role, facility, customer));
    if (role === 'cost') values[facility * size.customers + customer] = value;
    else if (role === 'opening') facilities[facility].cost = value;
    else if (role === 'capacity') {
      facilities[facility].capacity = value;
      sources.facilities[facility] = reporter.position(scanner.spot);
    } else {
      customers[customer].demand = value;
      sources.customers[customer] = reporter.position(scanner.spot);
    }
  };
  for (const run of runsOf(layout, size)) visitRun(run, size, read);

  const counts = `${counted(size.facilities, 'facility', 'facilities')} and ${counted(size.customers, 'customer')}`;
  return {
    problem: { kind: 'sscflp', facilities, customers, service: { kind: 'matrix', values } },
    options: {},
    notes: [`Layout: ${LAYOUT_NAMES[layout]}, ${asked ? 'as asked' : 'told from its lines'}, with ${counts}.`],
    sources: { start: reporter.position(FILE_START), ...sources },
  };
}
