import type { SolveResult } from '../model/result.js';
import { isFinished, type Measure, speedUp } from '../model/speed-up.js';

export type Run = { method: string } & Pick<
  SolveResult,
  Measure | 'status' | 'stopReason' | 'lpBound' | 'masterSolves' | 'timing' | 'options' | 'history'
>;

export interface Entry {
  name: string;
  /** In the order of the methods; fewer if the comparison was stopped. */
  runs: Run[];
}

export interface ComparedInstance extends Entry {
  /** Null if no run finished, or the runs disagree. */
  lpBound: number | null;
  agree: boolean;
  runs: (Run & { speedUp: Record<Measure, number | null> })[];
}

export interface Averages {
  mean: number;
  median: number;
}

export interface MethodSummary extends Record<Measure, Averages> {
  method: string;
  /** Of the instances' speed-ups, as in the paper; not the ratio of two averages. */
  speedUp: Record<Measure, Averages>;
}

/** What `detour compare --json` prints. */
export interface Comparison {
  format: 1;
  methods: string[];
  instances: ComparedInstance[];
  /** How many instances every method finished. Only they enter the summary, which is empty without any. */
  complete: number;
  summary: MethodSummary[];
}

const byMeasure = <Value>(value: (measure: Measure) => Value): Record<Measure, Value> => ({
  iterations: value('iterations'),
  seconds: value('seconds'),
});

function compareRuns({ name, runs }: Entry): ComparedInstance {
  const values = runs.filter(isFinished).map(({ lpBound }) => lpBound!);
  // The slack is that of an LP solver's own tolerances.
  const close = values.every((value) => Math.abs(value - values[0]) <= 1e-5 + 1e-6 * Math.abs(values[0]));
  const agree = close && !(values.length > 0 && runs.some(({ status }) => status === 'infeasible'));
  return {
    name,
    lpBound: agree ? (values[0] ?? null) : null,
    agree,
    runs: runs.map((run) => ({
      ...run,
      speedUp: byMeasure((measure) => (agree ? speedUp(runs[0], run, measure) : null)),
    })),
  };
}

function averages(values: number[]): Averages {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return {
    mean: values.reduce((sum, value) => sum + value, 0) / values.length,
    median: (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2,
  };
}

export function summarize(methods: string[], entries: Entry[]): Comparison {
  const instances = entries.map(compareRuns);
  const complete = instances.filter(({ agree, runs }) => agree && runs.filter(isFinished).length === methods.length);
  const summary = (complete.length > 0 ? methods : []).map((method, at) => ({
    method,
    ...byMeasure((measure) => averages(complete.map(({ runs }) => runs[at][measure]))),
    speedUp: byMeasure((measure) => averages(complete.flatMap(({ runs }) => runs[at].speedUp[measure] ?? []))),
  }));
  return { format: 1, methods, instances, complete: complete.length, summary };
}
