// A program written against this release's library. It must go on compiling, and giving the same values.
import { solve } from 'detour-solver';
import type {
  Diagnostic,
  LocationInput,
  RoutingInput,
  SolveEvent,
  SolveInput,
  SolveOptions,
  SolveResult,
} from 'detour-solver';

const routing: RoutingInput = {
  kind: 'cvrp',
  title: 'Round',
  depot: { name: 'Yard', at: [0, 0] },
  endDepot: { at: [0, 1] },
  capacity: 10,
  vehicles: 'exactly 2',
  distance: 'manhattan',
  rounding: 'up',
  customers: [
    { name: 'Anna', at: [3, 4], demand: 4 },
    { name: 7, at: [0, 9], demand: 5 },
    { at: [4, 4], demand: 5 },
  ],
  plan: [{ stops: ['Anna', 7] }, { stops: [3] }],
};

const location: LocationInput = {
  kind: 'sscflp',
  facilities: [
    { name: 'North', capacity: 8, cost: 10 },
    { name: 'South', capacity: 8, cost: 20 },
  ],
  customers: [{ demand: 4 }, { demand: 4 }, { demand: 4 }],
  service: [[1, 2, 9], new Float64Array([9, 9, 3])],
  plan: [
    { facility: 'North', customers: [1] },
    { facility: 'South', customers: [2, 3] },
  ],
};

const perUnit: LocationInput = {
  kind: 'sscflp',
  facilities: [{ at: [0, 0], capacity: 8, cost: 10 }],
  customers: [{ at: [3, 4], demand: 4 }],
  distance: 'euclidean',
  service: { rate: 2, perUnit: true },
};

const everyOption: SolveOptions = {
  goal: 'optimal',
  stabilization: 'none',
  detours: 'auto',
  pricing: 'best',
  start: 'artificial',
  wentges: 0.5,
  protocol: 'fast',
  engine: 'javascript-lp-solver',
  timeLimit: 30,
  gap: 0,
  seed: 2,
  threads: 1,
  vehicles: 2,
  capacity: 11,
  rounding: 'nearest',
  format: 'vrplib',
  signal: new AbortController().signal,
};

function describeEvent(event: SolveEvent): string {
  if (event.type === 'start') return `start ${event.options.goal}`;
  if (event.type === 'progress') return `progress ${typeof event.point.seconds} ${typeof event.nodes}`;
  if (event.type === 'plan') return `plan ${typeof event.plan.cost}`;
  return event.type === 'relaxation' ? `relaxation ${typeof event.prices} ${Array.isArray(event.columns)}` : '';
}

const placeOf = ({ severity, code, line, column }: Diagnostic): string => `${severity} ${code} ${line}:${column}`;

function describe({ status, stopReason, cost, routes, assignments, startingPlan, diagnostics }: SolveResult): string {
  const loads = [...(routes ?? []), ...(assignments ?? [])].map(({ load }) => load).sort();
  const errors = diagnostics.filter(({ severity }) => severity === 'error').map(placeOf);
  return [status, stopReason, cost, startingPlan?.saving, ...loads, ...errors].join(' ').trim();
}

/** Each pair is what the release gave, and what the library gives now. */
export async function outcomes(folder: string): Promise<[string, string][]> {
  const given = async (input: SolveInput, options?: SolveOptions): Promise<string> =>
    describe(await solve(input, options));
  const events = new Set<string>();
  await solve(routing, { goal: 'bound', onEvent: (event) => void events.add(describeEvent(event)) });
  const known = ['start bound', 'progress number number', 'plan number', 'relaxation object true'];
  const importing = { text: 'cvrp import "one-way.cvrp"', file: `${folder}/models/unsaved.cvrp` };
  return [
    ['optimal finished 32 6 5 9', await given(routing)],
    ['optimal finished 36 7 4 8', await given(location)],
    ['optimal finished 50  4', await given(perUnit)],
    ['optimal finished 16  6 9', await given(`${folder}/models/exact.vrp`, everyOption)],
    ['optimal finished 19 0 3 9', await given(importing, { planFile: `${folder}/results/one-way.json` })],
    ['invalid    error file 1:13', await given(importing, { canRead: () => false })],
    ['optimal finished 10  1', await given('cvrp depot D at (0, 0) capacity 1\ncustomer A at (3, 4) demand 1')],
    ['unknown stopped', await given(perUnit, { signal: AbortSignal.abort() })],
    [known.join(), known.filter((event) => events.has(event)).join()],
  ];
}
