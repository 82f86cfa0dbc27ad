/** The one table behind the `solve` block, the flags, the editor's settings, hover and the docs. */
export interface Options {
  goal: 'optimal' | 'bound' | 'most';
  stabilization: 'detour' | 'smooth' | 'none';
  detours: 'auto' | 'explicit' | 'pruned' | 'priced';
  pricing: 'fast' | 'best' | 'ilp';
  start: 'heuristic' | 'artificial';
  wentges: 'auto' | 'off' | number;
  protocol: 'fast' | 'paper';
  engine: 'highs' | 'javascript-lp-solver';
  /** Seconds of wall clock. */
  timeLimit: number;
  /** Per cent. */
  gap: number;
  seed: number;
  threads: number;
}

export interface NumberRule {
  /** Completes "must be …". */
  expected: string;
  accepts(value: number): boolean;
  /** Words that may follow the number in a `solve` block, each with its factor. */
  units?: Record<string, number>;
}

export interface OptionSpec<Key extends keyof Options = keyof Options> {
  key: Key;
  /** As written in a `solve` block; the flag has hyphens for spaces. */
  name: string;
  meaning: string;
  /** Each word that is a value, with what it does. */
  choices?: Record<string, string>;
  number?: NumberRule;
  /** Absent for `threads`, whose default is the machine's cores. */
  default?: Options[Key];
}

export const OPTION_TABLE: readonly OptionSpec[] = [
  {
    key: 'goal',
    name: 'goal',
    meaning: 'What to compute.',
    default: 'optimal',
    choices: {
      optimal: 'The best plan and its proof, within the limits.',
      bound: 'Only the LP bound.',
      most: 'When not everyone fits: the plan that leaves out the fewest customers, and then costs least.',
    },
  },
  {
    key: 'stabilization',
    name: 'stabilization',
    meaning:
      'The dual optimal inequalities that steady column generation. If it is set, the root is solved under it even where another way is quicker.',
    default: 'detour',
    choices: {
      detour: 'DT-DOI: a known column may serve other customers by detours.',
      smooth: 'S-DOI: a customer may be swapped for a nearby one.',
      none: 'Plain column generation.',
    },
  },
  {
    key: 'detours',
    name: 'detours',
    meaning: 'How DT-DOI enter the master.',
    default: 'auto',
    choices: {
      auto: 'The form measured to be fastest for the problem.',
      explicit: "The paper's master: detour variables and rows for every column.",
      pruned: "The paper's master, keeping only the detours that are likely to be used.",
      priced: 'No extra rows: detour columns are priced from the known columns.',
    },
  },
  {
    key: 'pricing',
    name: 'pricing',
    meaning: 'How new columns are found.',
    default: 'fast',
    choices: {
      fast: 'Heuristics first, and many columns at a time.',
      best: 'The one best column an iteration (for each facility, in location).',
      ilp: "The one best column, by the paper's integer program.",
    },
  },
  {
    key: 'start',
    name: 'start',
    meaning: 'The first columns.',
    default: 'heuristic',
    choices: { heuristic: 'Those of a heuristic plan.', artificial: 'One costly artificial column a customer.' },
  },
  {
    key: 'wentges',
    name: 'wentges',
    meaning: 'Dual smoothing: the weight of the best duals so far in the duals that are priced.',
    default: 'auto',
    choices: { auto: 'Adjust the weight as the solve goes.', off: 'Price the duals of the master.' },
    number: { expected: 'a number from 0 up to, but not including, 1', accepts: (value) => value >= 0 && value < 1 },
  },
  {
    key: 'protocol',
    name: 'protocol',
    meaning: 'A preset for the other options.',
    default: 'fast',
    choices: {
      fast: 'The tuned path.',
      paper: "The paper's experiment: goal bound, detours explicit, pricing best, start artificial, wentges off.",
    },
  },
  {
    key: 'engine',
    name: 'engine',
    meaning: 'The LP solver.',
    default: 'highs',
    choices: {
      highs: "HiGHS. In routing, Detour's own simplex method takes the small LPs first.",
      'javascript-lp-solver': 'A slower, independent engine.',
    },
  },
  {
    key: 'timeLimit',
    name: 'time limit',
    meaning: 'Seconds of wall clock, after which the best plan and bound so far are given.',
    default: 60,
    number: { expected: 'a time above 0', accepts: (value) => value > 0, units: { s: 1, min: 60, h: 3600 } },
  },
  {
    key: 'gap',
    name: 'gap',
    meaning: 'Stop once the plan is proved within this many per cent of the best.',
    default: 0,
    number: { expected: 'from 0 to 100 %', accepts: (value) => value >= 0 && value <= 100, units: { '%': 1 } },
  },
  {
    key: 'seed',
    name: 'seed',
    meaning: 'With threads 1 and no limit reached, the same seed gives the same answer.',
    default: 1,
    number: { expected: 'a whole number, 0 or more', accepts: (value) => Number.isSafeInteger(value) && value >= 0 },
  },
  {
    key: 'threads',
    name: 'threads',
    meaning: "The most threads that work at once; by default, the machine's cores.",
    number: { expected: 'a whole number, 1 or more', accepts: (value) => Number.isSafeInteger(value) && value >= 1 },
  },
];

export const PAPER_PRESET: Partial<Options> = {
  goal: 'bound',
  detours: 'explicit',
  pricing: 'best',
  start: 'artificial',
  wentges: 'off',
};

/** Why a value is not allowed, or undefined when it is. */
export function optionFault(spec: OptionSpec, value: unknown): string | undefined {
  if (typeof value === 'string' && Object.hasOwn(spec.choices ?? {}, value)) return undefined;
  if (typeof value === 'number' && Number.isFinite(value) && spec.number?.accepts(value)) return undefined;
  const allowed = [...Object.keys(spec.choices ?? {}), ...(spec.number ? [spec.number.expected] : [])];
  const list = allowed.length > 1 ? `${allowed.slice(0, -1).join(', ')} or ${allowed.at(-1)}` : allowed[0];
  return `${spec.name} must be ${list}, not ${String(value)}.`;
}

/** Whether some layer sets `stabilization`, if only to its default: then column generation must run under it. */
export const asksForStabilization = (...layers: Partial<Options>[]): boolean =>
  layers.some(({ stabilization }) => stabilization !== undefined);

/** The goal that one layer sets, by itself or by its preset. */
export const goalIn = ({ goal, protocol }: Partial<Options>): Options['goal'] | undefined =>
  goal ?? (protocol === 'paper' ? PAPER_PRESET.goal : undefined);

/** Layers run from weakest to strongest: settings, file, flags. A preset counts as written in its own layer. */
export function resolveOptions(cores: number, ...layers: Partial<Options>[]): Options {
  const stated = layers.map((layer) => Object.fromEntries(Object.entries(layer).filter(([, v]) => v !== undefined)));
  const decisive = stated.findLast((layer) => layer.protocol !== undefined);
  return Object.assign(
    Object.fromEntries(OPTION_TABLE.map((spec) => [spec.key, spec.default ?? cores])),
    ...stated.map((layer) =>
      layer === decisive && layer.protocol === 'paper' ? { ...PAPER_PRESET, ...layer } : layer,
    ),
  );
}
