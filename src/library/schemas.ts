// What a caller in plain JavaScript may pass. Each message completes "<path> must be …".
import * as v from 'valibot';
import { INSTANCE_FORMATS } from '../formats/instance.js';
import { rangeFault } from '../formats/numbers.js';
import { unplacedError, type Diagnostic } from '../model/diagnostic.js';
import type { Fleet, Window } from '../model/problem.js';
import { parseFleet, ROUNDINGS } from '../load/overrides.js';

const MOST_ERRORS = 20;

const inRange = (value: unknown, signed = false): value is number =>
  typeof value === 'number' && !rangeFault(value, signed);
const word = <const Words extends readonly string[]>(words: Words): v.GenericSchema<Words[number]> =>
  v.picklist(words, `one of ${words.join(', ')}`);
const list = <Item extends v.GenericSchema>(item: Item): v.ArraySchema<Item, string> => v.array(item, 'an array');
const fields = <Entries extends v.ObjectEntries>(entries: Entries): v.StrictObjectSchema<Entries, string> =>
  v.strictObject(entries, 'an object');
const callback = <Type>(): v.GenericSchema<Type> =>
  v.custom<Type>((value) => typeof value === 'function', 'a function');

const text = v.string('a string');
const amount = v.custom<number>((value) => inRange(value), 'a number from 0 to 1e15');
const positive = v.custom<number>((value) => inRange(value) && value > 0, 'a number above 0, up to 1e15');
const rounding = v.optional(word(ROUNDINGS));
const metric = word(['euclidean', 'manhattan', 'geographic']);

const name = v.pipe(
  v.custom<string>((value) => (typeof value === 'string' && value !== '') || Number.isSafeInteger(value), 'a name'),
  v.transform(String),
);
const vehicles = v.pipe(
  v.custom<string>(
    (value) => ['string', 'number'].includes(typeof value) && parseFleet(String(value)) !== undefined,
    'a whole number above 0, "exactly" and one, or "unlimited"',
  ),
  v.transform((value) => parseFleet(String(value)) as Fleet),
);
const at = v.pipe(
  v.custom<number[]>(
    (value) => Array.isArray(value) && value.length === 2 && inRange(value[0], true) && inRange(value[1], true),
    'two numbers, [x, y]',
  ),
  v.transform(([x, y]) => ({ x, y })),
);
const place = { name: v.optional(name), at: v.optional(at) };

/** A result writes an open end as null, since JSON has no Infinity. */
const window = v.pipe(
  v.custom<[number, number | null]>(
    (value) =>
      Array.isArray(value) &&
      value.length === 2 &&
      inRange(value[0]) &&
      (inRange(value[1]) || value[1] === Infinity || value[1] === null),
    'two numbers of minutes from midnight, [from, until], of which the second may be Infinity',
  ),
  v.transform(([from, until]): Window => [from, until ?? Infinity]),
);
const stop = { ...place, window: v.nullish(window), stay: v.nullish(amount) };

/** The entries are checked as they are copied: there may be millions. */
const rowsOr = <Other extends v.GenericSchema>(
  other: Other,
): v.GenericSchema<unknown, unknown[] | v.InferOutput<Other>> =>
  v.lazy((value) => (Array.isArray(value) ? v.instance(Array) : other));

const common = { title: v.optional(text), rounding };

const vehicleType = fields({
  name: v.optional(name, '1'),
  capacity: positive,
  count: v.optional(vehicles, 'unlimited'),
  stops: v.nullish(
    v.custom<number>((value) => inRange(value) && Number.isInteger(value) && value > 0, 'a whole number above 0'),
  ),
  cost: v.nullish(amount),
  rate: v.nullish(amount),
  shift: v.nullish(positive),
  range: v.nullish(positive),
  window: v.nullish(window),
});

const ROUTING = fields({
  kind: v.literal('cvrp'),
  ...common,
  customers: list(fields({ ...stop, demand: amount })),
  depot: v.optional(fields(stop), {}),
  endDepot: v.optional(fields(stop)),
  capacity: v.optional(positive),
  vehicles: v.optional(vehicles),
  vehicleTypes: v.optional(list(vehicleType)),
  distance: v.optional(rowsOr(metric), 'euclidean'),
  speed: v.nullish(positive),
  time: v.nullish(v.instance(Array, 'rows of minutes')),
  plan: v.nullish(list(v.object({ stops: list(name) }, 'an object with stops'))),
});

const LOCATION = fields({
  kind: v.literal('sscflp'),
  ...common,
  customers: list(fields({ ...place, demand: amount })),
  facilities: list(fields({ ...place, capacity: amount, cost: amount })),
  distance: v.optional(metric, 'euclidean'),
  service: v.optional(rowsOr(fields({ rate: amount, perUnit: v.optional(v.boolean('true or false'), false) })), {
    rate: 1,
  }),
  plan: v.nullish(list(v.object({ facility: name, customers: list(name) }, 'an object with facility and customers'))),
});

export const PROBLEM = v.variant('kind', [ROUTING, LOCATION], '"cvrp" or "sscflp"');
export type ProblemFields = v.InferOutput<typeof PROBLEM>;

export const TEXT = fields({ text, file: v.optional(text) });

/** All that `solve` takes beside the rows of the option table. */
export const CONTROLS = fields({
  vehicles: v.optional(vehicles),
  capacity: v.optional(positive),
  rounding,
  format: v.optional(word(INSTANCE_FORMATS)),
  planFile: v.optional(text),
  canRead: v.optional(callback<(path: string) => boolean | Promise<boolean>>()),
  signal: v.optional(v.instance(AbortSignal, 'an AbortSignal')),
  onEvent: v.optional(callback<(event: unknown) => unknown>()),
});

export type Controls = v.InferOutput<typeof CONTROLS>;

function diagnose(root: string, { path, message, expected, received, input }: v.BaseIssue<unknown>): Diagnostic {
  const where =
    root + (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  const [code, cause] =
    expected === 'never'
      ? (['unknown-name', 'is not known'] as const)
      : input === undefined
        ? (['missing', 'is missing'] as const)
        : (['bad-value', `must be ${message}${received === 'Array' ? '' : `, not ${received.slice(0, 40)}`}`] as const);
  return unplacedError(root === 'options' ? 'option' : code, `${where} ${cause}.`);
}

/** Bad input from the calling program; `solve` answers it with the status `invalid`. */
export class InputError extends Error {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(diagnostics[0].message);
  }
}

export function parse<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  root: string,
): v.InferOutput<Schema> {
  const parsed = v.safeParse(schema, value);
  if (parsed.success) return parsed.output;
  throw new InputError(parsed.issues.slice(0, MOST_ERRORS).map((issue) => diagnose(root, issue)));
}
