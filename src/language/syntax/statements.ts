import type { Problem } from '../../model/problem.js';

/** What the parser, the messages, completion and hover know of a statement beyond its grammar. */
export interface StatementSpec {
  rule: string;
  /** Absent where both problems have it. */
  only?: Problem['kind'];
  /** The block that it belongs in. */
  within?: 'plan';
  meaning: string;
  example: string;
  snippet: string;
}

const POINT = 'at (${2:0}, ${3:0})';

/** By first keyword. */
export const STATEMENTS: ReadonlyMap<string, StatementSpec> = new Map(
  Object.entries<StatementSpec>({
    cvrp: {
      rule: 'Header',
      meaning: 'Starts a vehicle routing model: the shortest routes that serve every customer from one depot.',
      example: 'cvrp "Bakery, Monday"',
      snippet: 'cvrp "${1:Title}"',
    },
    sscflp: {
      rule: 'Header',
      meaning: 'Starts a facility location model: which facilities to open, with one serving each customer.',
      example: 'sscflp "Warehouses"',
      snippet: 'sscflp "${1:Title}"',
    },
    import: {
      rule: 'Import',
      meaning: 'Brings in a benchmark file or another model. Statements beside it override or add to it.',
      example: 'import "A-n32-k5.vrp"',
      snippet: 'import "$1"',
    },
    depot: {
      rule: 'Depot',
      only: 'cvrp',
      meaning: 'Where every route starts, and ends unless there is an end depot.',
      example: 'depot Bakery at (50, 50)',
      snippet: `depot \${1:Depot} ${POINT}`,
    },
    end: {
      rule: 'Depot',
      only: 'cvrp',
      meaning: 'Where every route ends, if not at the depot.',
      example: 'end depot Garage at (10, 10)',
      snippet: `end depot \${1:Garage} ${POINT}`,
    },
    vehicles: {
      rule: 'Vehicles',
      only: 'cvrp',
      meaning: 'The most routes a plan may have. `exactly 3` demands three routes; the default is `unlimited`.',
      example: 'vehicles 3',
      snippet: 'vehicles ${1:3}',
    },
    capacity: {
      rule: 'Capacity',
      only: 'cvrp',
      meaning: 'The most that one vehicle carries, in the unit of the demands.',
      example: 'capacity 15',
      snippet: 'capacity ${1:100}',
    },
    distance: {
      rule: 'Distance',
      meaning: 'How far apart places are: by a formula, or from a matrix. The default is `euclidean`, not rounded.',
      example: 'distance euclidean round nearest',
      snippet: 'distance ${1|euclidean,manhattan,geographic,matrix|}',
    },
    customer: {
      rule: 'Customer',
      meaning: 'A place whose whole demand is served by one vehicle or facility. With a matrix, `at` is optional.',
      example: 'customer Anna at (12, 80) demand 4',
      snippet: `customer \${1:Name} ${POINT} demand \${4:1}`,
    },
    customers: {
      rule: 'Table',
      meaning:
        'Reads customers from a CSV or xlsx table. `sheet "Monday"` and `{ demand "Crates" }` after the file say what would otherwise be guessed.',
      example: 'customers from "stops.csv"',
      snippet: 'customers from "$1"',
    },
    facility: {
      rule: 'Facility',
      only: 'sscflp',
      meaning: 'A site that may be opened, with the most demand it can serve and the cost of opening it.',
      example: 'facility North at (0, 0) capacity 100 cost 500',
      snippet: `facility \${1:Name} ${POINT} capacity \${4:100} cost \${5:500}`,
    },
    facilities: {
      rule: 'Table',
      only: 'sscflp',
      meaning:
        'Reads facilities from a CSV or xlsx table. `sheet "Sites"` and `{ cost "Rent" }` after the file say what would otherwise be guessed.',
      example: 'facilities from "sites.csv"',
      snippet: 'facilities from "$1"',
    },
    service: {
      rule: 'Service',
      only: 'sscflp',
      meaning: 'The cost of serving a customer: a rate by distance, or a matrix. The default is `1 per distance`.',
      example: 'service 0.5 per distance',
      snippet: 'service ${1:1} per ${2|distance,unit distance|}',
    },
    plan: {
      rule: 'PlanBlock',
      meaning: 'The plan in use today. It is checked and priced as you type, and a solve starts from it.',
      example: 'plan { … }',
      snippet: 'plan {\n\t$0\n}',
    },
    solve: {
      rule: 'SolveBlock',
      meaning: "Options for the solver. They beat the editor's settings, and a flag beats them.",
      example: 'solve { time limit 30 s }',
      snippet: 'solve {\n\t$0\n}',
    },
    route: {
      rule: 'Route',
      only: 'cvrp',
      within: 'plan',
      meaning: "One vehicle's customers in the order visited, without the depot.",
      example: 'route Anna, Bo',
      snippet: 'route ',
    },
    open: {
      rule: 'Opening',
      only: 'sscflp',
      within: 'plan',
      meaning: 'A facility that is open, and the customers that it serves.',
      example: 'open North: Anna, Bo',
      snippet: 'open ',
    },
  }),
);

/** Keywords inside statements. */
export const WORD_MEANINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    at: 'The position: (x, y), or (latitude, longitude) under `distance geographic`.',
    demand: 'How much the customer takes, in the unit of the capacity. It may be 0.',
    capacity: 'The most demand that the facility can serve.',
    cost: 'The cost of opening the facility.',
    exactly: 'Every one of these vehicles must serve at least one customer.',
    most: 'A plan may use fewer vehicles. `vehicles 3` means the same.',
    unlimited: 'As many vehicles as the best plan needs.',
    euclidean: 'The straight line.',
    manhattan: 'Along a grid of streets: the difference in x plus the difference in y.',
    geographic: 'Great-circle kilometres between points written (latitude, longitude).',
    matrix: 'Numbers of your own, in braces or from a file. Row = from, column = to; they need not be symmetric.',
    from: 'A path, relative to this file.',
    sheet: 'The sheet of the workbook to read, hidden or not.',
    round: 'Rounds each distance to a whole number.',
    nearest: 'To the nearest whole number, a half going up, as in most benchmarks.',
    up: 'To the next whole number up.',
    down: 'To the next whole number down.',
    per: 'The cost of serving a customer is the rate times the distance, or a matrix entry times the demand.',
    unit: "Also multiplies by the customer's demand.",
    distance: 'The distance from the facility to the customer.',
    format: 'The layout of the file, where its content does not tell.',
  }),
);

const PLACE_KEYS = {
  name: 'The column of the names.',
  type: 'The column that says whether a row is a depot, a customer or a facility.',
  x: 'The column of the first coordinate on a plane.',
  y: 'The column of the second coordinate on a plane.',
  latitude: 'The column of the latitudes. Where a cell holds both coordinates, name its column for both.',
  longitude: 'The column of the longitudes. Where a cell holds both coordinates, name its column for both.',
};

const COLUMN_KEYS: Record<string, Record<string, string>> = {
  customers: { ...PLACE_KEYS, demand: 'The column of the demands.' },
  facilities: { ...PLACE_KEYS, capacity: 'The column of the capacities.', cost: 'The column of the opening costs.' },
  matrix: {
    from: 'In a list of pairs, the column of the places or facilities that each pair starts from.',
    to: 'In a list of pairs, the column of the places or customers that each pair leads to.',
    value: 'In a list of pairs, the column of the distances or costs.',
  },
};

/** The keys that a statement's block takes, with their meanings. */
export const columnKeysOf = ({
  rule,
  tokens,
}: {
  rule?: string;
  tokens: { type: string }[];
}): ReadonlyMap<string, string> => new Map(Object.entries(COLUMN_KEYS[rule === 'Table' ? tokens[0].type : 'matrix']));
