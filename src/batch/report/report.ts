import { STATUSES, type Entry } from './entry.js';
import { againstOptimum, againstOtherRun, differ, isCheaper, type Finding } from './findings.js';
import type { KnownOptimum } from './optima.js';
import { matchNames, matchPaths, shortNames } from './paths.js';
import type { Results } from './read-results.js';

export interface Row {
  name: string;
  /** One for each folder; undefined where that folder lacks the instance. */
  entries: (Entry | undefined)[];
  known?: KnownOptimum;
  findings: Finding[];
}

export interface Summary {
  folder: string;
  instances: number;
  statuses: Record<Entry['status'], number>;
  seconds: number;
  longestSeconds: number;
  /** Over the plans that are not proved best. */
  meanOpenGap: number | null;
  /** The most megabytes that one solve took. */
  memory: number | null;
}

/** Of the instances for which both folders had the same input. Pairs are for A, then B. */
export interface Comparison {
  common: number;
  provedByBoth: number;
  provedOnly: [number, number];
  cheaper: [number, number];
  /** The geometric mean of B's time over A's, on those that both proved. */
  timeRatio: number | null;
}

export interface Report {
  rows: Row[];
  summaries: Summary[];
  comparison: Comparison | null;
  /** How many rows have a known optimum; null without a table. */
  matched: number | null;
  disagreements: number;
  warnings: string[];
}

/** Shorter times are mostly noise, and would swamp a mean of ratios. */
export const SHORTEST_SECONDS = 0.01;

export const RUN_LABELS = ['A', 'B'];

/** The solve reached its goal, with a proof. */
export function isProved(entry: Entry | undefined): entry is Entry {
  return entry?.status === 'optimal' || entry?.status === 'infeasible' || entry?.status === 'bound';
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const mean = (values: number[]): number | null => (values.length > 0 ? sum(values) / values.length : null);
const most = (values: number[]): number => values.reduce((top, value) => Math.max(top, value), 0);

function summarize({ folder, entries }: Results): Summary {
  const counts = STATUSES.map((status) => [status, entries.filter((entry) => entry.status === status).length]);
  const times = entries.map(({ seconds }) => seconds);
  return {
    folder,
    instances: entries.length,
    statuses: Object.fromEntries(counts),
    seconds: sum(times),
    longestSeconds: most(times),
    meanOpenGap: mean(entries.flatMap(({ status, gap }) => (status === 'feasible' ? (gap ?? []) : []))),
    memory: most(entries.map(({ memory }) => memory ?? 0)) || null,
  };
}

function compare(pairs: (Entry | undefined)[][]): Comparison {
  const common = pairs.flatMap(([a, b]) => (a && b && !differ(a, b) ? [{ a, b }] : []));
  const count = (holds: (a: Entry, b: Entry) => boolean): [number, number] => [
    common.filter(({ a, b }) => holds(a, b)).length,
    common.filter(({ a, b }) => holds(b, a)).length,
  ];
  const both = common.filter(({ a, b }) => isProved(a) && a.status === b.status);
  const logTime = ({ seconds }: Entry): number => Math.log(Math.max(seconds, SHORTEST_SECONDS));
  const logRatio = mean(both.map(({ a, b }) => logTime(b) - logTime(a)));
  return {
    common: common.length,
    provedByBoth: both.length,
    provedOnly: count((one, other) => isProved(one) && !isProved(other)),
    cheaper: count(isCheaper),
    timeRatio: logRatio === null ? null : Math.exp(logRatio),
  };
}

const pathsOf = (entries: Entry[]): string[] => entries.map(({ path }) => path);

function pairUp([first, second]: Results[]): (Entry | undefined)[][] {
  if (!second) return first.entries.map((entry) => [entry]);
  const partners = matchPaths(pathsOf(first.entries), pathsOf(second.entries));
  const taken = new Set(partners);
  return [
    ...first.entries.map((entry, index) => [entry, second.entries[partners[index] ?? -1]]),
    ...second.entries.filter((_, index) => !taken.has(index)).map((entry) => [undefined, entry]),
  ];
}

function findingsOf(entries: (Entry | undefined)[], known: KnownOptimum | undefined): Finding[] {
  const [a, b] = entries;
  const ofEach = entries.flatMap((entry, run) => {
    const finding = entry && known && againstOptimum(entry, known);
    if (!finding) return [];
    return entries.length > 1 ? { ...finding, message: `${RUN_LABELS[run]}: ${finding.message}` } : finding;
  });
  return ofEach.concat((a && b && againstOtherRun(a, b)) ?? []);
}

function warningsOf({ folder, entries, unread }: Results): string[] {
  const runs = new Set(entries.map(({ runKey }) => runKey)).size;
  return [
    ...unread.map((name) => `${name} in ${folder} is not a whole result of "detour batch", and is left out.`),
    ...(runs > 1 ? [`The results in ${folder} come from ${runs} runs that differ in flags or version.`] : []),
  ];
}

export function buildReport(runs: Results[], optima?: KnownOptimum[]): Report {
  const pairs = pairUp(runs);
  const paths = pathsOf(pairs.map(([a, b]) => (a ?? b) as Entry));
  const names = shortNames(paths);
  const matches = matchNames(paths, optima?.map(({ name }) => name) ?? []);
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  const rows = pairs
    .map((entries, index): Row => {
      const known = optima?.[matches[index] ?? -1];
      return { name: names[index], entries, known, findings: findingsOf(entries, known) };
    })
    .sort((a, b) => byName(a.name, b.name));
  return {
    rows,
    summaries: runs.map(summarize),
    comparison: runs.length > 1 ? compare(pairs) : null,
    matched: optima ? rows.filter(({ known }) => known).length : null,
    disagreements: rows.filter(({ findings }) => findings.some(({ disagrees }) => disagrees)).length,
    warnings: runs.flatMap(warningsOf),
  };
}
