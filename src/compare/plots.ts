import { formatNumber } from '../model/number-text.js';
import { isFinished, type Measure, MEASURES } from '../model/speed-up.js';
import { logDistance } from '../panel/chart/series.js';
import { LIGHT } from '../panel/palette.js';
import type { ComparedInstance, Comparison } from './comparison.js';
import { linearAxis, logAxis, type Axis, type Chart, type Series } from './svg-chart.js';
import { MEASURE_TITLES } from './tables.js';

export interface Plot extends Chart {
  /** Unique, and safe as a file's name. */
  id: string;
}

/** None, smooth and detour have the colours that they have in the panel. */
const colourOf = (method: number): string => LIGHT.series[[1, 3, 0, 2, 4, 5][method]];

function largest(series: Series[], key: 'x' | 'y'): number {
  return series.reduce((most, { points }) => points.reduce((inner, point) => Math.max(inner, point[key]), most), 0);
}

const measureAxis = (label: string, measure: Measure, most: number): Axis =>
  linearAxis(label, most, measure === 'iterations' ? 1 : 0);

function scatter({ methods, instances }: Comparison, measure: Measure): Plot {
  const dots = methods.slice(1).map((label, index): Series => ({
    label,
    colour: colourOf(index + 1),
    style: 'dots',
    points: instances
      .filter(({ agree, runs }) => agree && isFinished(runs[0]) && isFinished(runs[index + 1]))
      .map(({ name, runs }) => ({ x: runs[0][measure], y: runs[index + 1][measure], tip: name })),
  }));
  const title = MEASURE_TITLES[measure];
  const x = measureAxis(`${title} without stabilization`, measure, Math.max(largest(dots, 'x'), largest(dots, 'y')));
  const ends = [0, x.ticks[x.ticks.length - 1]].map((end) => ({ x: end, y: end }));
  return {
    id: `scatter-${measure}`,
    title: `${title} against no stabilization`,
    x,
    y: { ...x, label: `${title} with stabilization` },
    series: [...dots, { colour: LIGHT.text, style: 'solid', points: ends }],
    note: 'One mark an instance. Below the line y = x, stabilization wins.',
  };
}

function convergence({ name, lpBound, runs }: ComparedInstance, number: number, measure: Measure): Plot {
  const series = runs.flatMap(({ method, history }, index) =>
    (['master', 'bound'] as const).map((quantity): Series => ({
      label: quantity === 'master' ? method : undefined,
      colour: colourOf(index),
      style: quantity === 'master' ? 'solid' : 'dashed',
      points: history
        .filter((point) => Number.isFinite(point[quantity]))
        .map((point) => ({
          x: measure === 'seconds' ? point.seconds : point.iteration,
          y: logDistance(point[quantity]!, lpBound!),
        })),
    })),
  );
  return {
    id: `${String(number).padStart(2, '0')}-${name.replace(/[^\p{L}\p{N}_-]+/gu, '-').slice(-60)}-${measure}`,
    title: `${name}, by ${measure === 'seconds' ? 'time' : 'iteration'}`,
    x: measureAxis(MEASURE_TITLES[measure], measure, largest(series, 'x')),
    y: logAxis('Distance from the LP value, plus 1', largest(series, 'y')),
    series,
    note: `Solid: the master. Dashed: the Lagrangian bound. The LP value is ${formatNumber(lpBound!)}.`,
  };
}

/** The paper's figures. An instance whose LP value is not known has nothing to measure distance from. */
export function plotsOf(comparison: Comparison): Plot[] {
  return [
    ...MEASURES.map((measure) => scatter(comparison, measure)),
    ...comparison.instances.flatMap((instance, at) =>
      instance.lpBound === null ? [] : MEASURES.map((measure) => convergence(instance, at + 1, measure)),
    ),
  ];
}
