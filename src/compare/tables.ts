import { formatNumber } from '../model/number-text.js';
import { isFinished, type Measure, MEASURES } from '../model/speed-up.js';
import type { Comparison, Run } from './comparison.js';

/** One of the paper's two tables, as text cells. The first row is the header. */
export interface Table {
  title: string;
  rows: string[][];
  /** The mean and the median. */
  footer: string[][];
}

export const MEASURE_TITLES: Record<Measure, string> = { iterations: 'Iterations', seconds: 'Seconds' };

const times = (ratio: number | null | undefined): string => (Number.isFinite(ratio) ? `${ratio!.toFixed(2)}×` : '-');

function runCell(run: Run | undefined, measure: Measure): string {
  if (!run) return '-';
  if (run.status === 'infeasible') return 'infeasible';
  return `${isFinished(run) ? '' : '>'}${measure === 'seconds' ? run.seconds.toFixed(3) : run.iterations}`;
}

export function tablesOf({ methods, instances, summary }: Comparison): Table[] {
  return MEASURES.map((measure) => ({
    title: `${MEASURE_TITLES[measure]}, and speed-up against ${methods[0]}`,
    rows: [
      ['instance', 'LP value', ...methods, ...methods.slice(1)],
      ...instances.map(({ name, lpBound, agree, runs }) => [
        name,
        lpBound !== null ? formatNumber(lpBound) : agree ? '-' : 'DISAGREE',
        ...methods.map((_, at) => runCell(runs[at], measure)),
        ...methods.slice(1).map((_, at) => times(runs[at + 1]?.speedUp[measure])),
      ]),
    ],
    footer: (summary.length > 0 ? (['mean', 'median'] as const) : []).map((average) => [
      average,
      '',
      ...summary.map((method) => method[measure][average].toFixed(measure === 'seconds' ? 3 : 1)),
      ...summary.slice(1).map((method) => times(method.speedUp[measure][average])),
    ]),
  }));
}

export function disagreements({ instances }: Comparison): string[] {
  return instances
    .filter(({ agree }) => !agree)
    .map(({ name, runs }) => {
      const values = runs.map(({ method, lpBound, status }) => `${method} ${lpBound ?? status}`);
      return `The methods disagree on the LP value of ${name}: ${values.join(', ')}.`;
    });
}

/** What a reader of the tables must know, if anything. */
export function remarksOf({ instances, complete }: Comparison): string[] {
  const cut = instances.some(({ runs }) => runs.some((run) => !isFinished(run) && run.status !== 'infeasible'));
  return [
    ...(cut ? ['A > marks a run that stopped before it reached the LP value.'] : []),
    ...(complete > 0 && complete < instances.length
      ? [`Mean and median cover the ${complete} of ${instances.length} instances that every method finished.`]
      : []),
  ];
}

/** Both tables side by side, unrounded, with a blank for what is not known. */
export function csvRows({ methods, instances, summary }: Comparison): (string | number)[][] {
  const columns = <Cell>(
    value: (measure: Measure, at: number) => Cell,
    ratio: (measure: Measure, at: number) => Cell,
  ): Cell[] =>
    MEASURES.flatMap((measure) => [
      ...methods.map((_, at) => value(measure, at)),
      ...methods.slice(1).map((_, at) => ratio(measure, at + 1)),
    ]);
  return [
    [
      'instance',
      'LP value',
      ...columns(
        (measure, at) => `${measure} ${methods[at]}`,
        (measure, at) => `${measure} speed-up ${methods[at]}`,
      ),
    ],
    ...instances.map(({ name, lpBound, runs }) => [
      name,
      lpBound ?? '',
      ...columns(
        (measure, at) => (isFinished(runs[at]) ? runs[at][measure] : ''),
        (measure, at) => runs[at]?.speedUp[measure] ?? '',
      ),
    ]),
    ...(summary.length > 0 ? (['mean', 'median'] as const) : []).map((average) => [
      average,
      '',
      ...columns(
        (measure, at) => summary[at][measure][average],
        (measure, at) => summary[at].speedUp[measure][average],
      ),
    ]),
  ];
}
