import type { MetricDistance } from '../../model/problem.js';
import { plainNumber } from '../numbers.js';
import { quoted, type Reporter } from '../reporter.js';
import type { Outline } from './outline.js';

/** TSPLIB's distance types, then the two that LKH-3 added. */
export const WEIGHT_TYPES = new Map<string, MetricDistance>([
  ['EUC_2D', { kind: 'euclidean', rounding: 'nearest' }],
  ['CEIL_2D', { kind: 'euclidean', rounding: 'up' }],
  ['MAN_2D', { kind: 'manhattan', rounding: 'nearest' }],
  ['MAX_2D', { kind: 'maximum', rounding: 'nearest' }],
  ['ATT', { kind: 'tsplib-att', rounding: 'up' }],
  ['GEO', { kind: 'tsplib-geo', rounding: 'down' }],
  ['EXACT_2D', { kind: 'euclidean', rounding: 'none' }],
  ['FLOOR_2D', { kind: 'euclidean', rounding: 'down' }],
]);

export const TOUR_TYPES = ['TSP', 'ATSP'];
const PROBLEM_TYPES = ['CVRP', 'ACVRP', 'VRP', ...TOUR_TYPES];

const UNDERSTOOD = new Set(
  `NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE
   BEST_KNOWN OPTIMAL_VALUE NODE_COORD_SECTION DISPLAY_DATA_SECTION EDGE_WEIGHT_SECTION DEMAND_SECTION
   DEPOT_SECTION`.split(/\s+/),
);

/** Tried in order on keywords and on the value of TYPE. */
const FEATURES: [RegExp, string][] = [
  [/TIME_WINDOW|TW$|RELEASE_TIME/, 'time windows'],
  [/^DISTANCE$|MAX_DISTANCE|DURATION|MAX_LENGTH|^A?DCVRP$/, 'a limit on route length'],
  [/SERVICE_TIME/, 'service times'],
  [/PICKUP|BACKHAUL|PD|^VRPB$/, 'pickups'],
  [/DEPOT|^MD/, 'several depots'],
  [/^CAPACITY_SECTION$|^VEHICLES_|^HF?VRP$/, 'a mixed fleet'],
  [/FIXED_EDGES|EDGE_DATA/, 'fixed or missing edges'],
  [/PRIZE/, 'optional customers'],
  [/^OVRP$/, 'open routes'],
  [/^SCALE$/, 'scaled distances'],
];

/** Values at which a keyword changes nothing. */
const NEUTRAL: Record<string, number> = { SERVICE_TIME: 0, SCALE: 1 };

const featureOf = (word: string): string | undefined => FEATURES.find(([pattern]) => pattern.test(word))?.[1];

/** The first word of a field's value: TSPLIB itself has lines such as "TYPE: TSP (M.~Hofmeister)". */
export function fieldWord({ fields }: Outline, name: string): string | undefined {
  return fields.get(name)?.value.split(/\s/, 1)[0].replaceAll('"', '').toUpperCase();
}

/** Whatever is not understood may change the problem, so it is refused by name and never skipped. */
export function refuseUnsupported(outline: Outline, reporter: Reporter): void {
  const type = fieldWord(outline, 'TYPE');
  if (type !== undefined && !PROBLEM_TYPES.includes(type)) {
    const feature = featureOf(type);
    const message = `TYPE ${quoted(type)}${feature ? ` (${feature})` : ''} is not supported. Detour reads CVRP, ACVRP, TSP and ATSP.`;
    reporter.error('unsupported', message, outline.fields.get('TYPE')!.spot);
  }
  for (const [name, entry] of [...outline.fields, ...outline.sections]) {
    if (UNDERSTOOD.has(name) || ('value' in entry && plainNumber(entry.value) === NEUTRAL[name])) continue;
    const feature = featureOf(name);
    const message = feature
      ? `${name} asks for ${feature}, which Detour does not support.`
      : `${quoted(name)} is not a keyword that Detour knows, and it may change the problem. Correct it or remove it.`;
    reporter.error('unsupported', message, entry.spot);
  }
  reporter.stopIfFailed();
}
