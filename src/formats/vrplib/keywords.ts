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

/** LKH-3 says `tenths` by FLOOR_2D at this SCALE, by which it also multiplies every time. */
export const TENTHS_SCALE = 10;

export const TOUR_TYPES = ['TSP', 'ATSP', 'TSPTW'];
const PROBLEM_TYPES = ['CVRP', 'ACVRP', 'VRP', 'VRPTW', 'CVRPTW', 'DCVRP', 'ADCVRP', ...TOUR_TYPES];

const UNDERSTOOD = new Set(
  `NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES EDGE_WEIGHT_TYPE EDGE_WEIGHT_FORMAT NODE_COORD_TYPE DISPLAY_DATA_TYPE
   BEST_KNOWN OPTIMAL_VALUE NODE_COORD_SECTION DISPLAY_DATA_SECTION EDGE_WEIGHT_SECTION DEMAND_SECTION
   DEPOT_SECTION TIME_WINDOW_SECTION SERVICE_TIME SERVICE_TIME_SECTION DISTANCE VEHICLES_MAX_DURATION
   VEHICLES_MAX_DISTANCE VEHICLES_FIXED_COST VEHICLES_UNIT_DISTANCE_COST`.split(/\s+/),
);

/** Tried in order on keywords and on the value of TYPE. */
const FEATURES: [RegExp, string][] = [
  [/RELEASE_TIME/, 'release times'],
  [/RELOAD|^MTVRP/, 'second trips'],
  [/PICKUP|BACKHAUL|PD|^VRPB(?:TW)?$/, 'pickups'],
  [/DEPOT|^MD/, 'several depots'],
  [/ALLOWED_CLIENTS|^SDVRPTW$/, 'customers that only some vehicles may serve'],
  [/^CAPACITY_SECTION$|^VEHICLES_.*_SECTION$|^HF?VRP/, 'a mixed fleet'],
  [/FIXED_EDGES|EDGE_DATA/, 'fixed or missing edges'],
  [/PRIZE|^PCVRPTW$|GROUP/, 'optional customers'],
  [/^C?OVRP/, 'open routes'],
  [/^SCALE$/, 'scaled distances'],
];

const featureOf = (word: string): string | undefined => FEATURES.find(([pattern]) => pattern.test(word))?.[1];

/** The first word of a field's value: TSPLIB itself has lines such as "TYPE: TSP (M.~Hofmeister)". */
export function fieldWord({ fields }: Outline, name: string): string | undefined {
  return fields.get(name)?.value.split(/\s/, 1)[0].replaceAll('"', '').toUpperCase();
}

const scaleOf = ({ fields }: Outline): number => plainNumber(fields.get('SCALE')?.value ?? '1');

export const saysTenths = (outline: Outline): boolean =>
  scaleOf(outline) === TENTHS_SCALE && fieldWord(outline, 'EDGE_WEIGHT_TYPE') === 'FLOOR_2D';

/** Whatever is not understood may change the problem, so it is refused by name and never skipped. */
export function refuseUnsupported(outline: Outline, reporter: Reporter): void {
  const type = fieldWord(outline, 'TYPE');
  if (type !== undefined && !PROBLEM_TYPES.includes(type)) {
    const feature = featureOf(type);
    const message = `TYPE ${quoted(type)}${feature ? ` (${feature})` : ''} is not supported. Detour reads CVRP, ACVRP, DCVRP, VRPTW, CVRPTW, TSP, ATSP and TSPTW.`;
    reporter.error('unsupported', message, outline.fields.get('TYPE')!.spot);
  }
  for (const [name, entry] of [...outline.fields, ...outline.sections]) {
    if (UNDERSTOOD.has(name) || (name === 'SCALE' && (scaleOf(outline) === 1 || saysTenths(outline)))) continue;
    const feature = featureOf(name);
    const message = feature
      ? `${name} asks for ${feature}, which Detour does not support.`
      : `${quoted(name)} is not a keyword that Detour knows, and it may change the problem. Correct it or remove it.`;
    reporter.error('unsupported', message, entry.spot);
  }
  reporter.stopIfFailed();
}
