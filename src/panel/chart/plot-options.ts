// How the chart looks.
import uPlot from 'uplot';
import { FONT_FAMILY } from '../map/painter.js';
import { formatQuantity } from '../numbers.js';
import type { Palette } from '../palette.js';
import type { Quantity } from './series.js';

export interface Line {
  label: string;
  run: number;
  quantity: Quantity;
  colour: string;
  dashed: boolean;
}

interface Axes {
  byTime: boolean;
  log: boolean;
  range: uPlot.Range.Function;
}

/** Beyond this many points a step is narrower than a pixel, and uPlot thins only straight lines. */
const MOST_STEPS = 3000;

const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });

function powersOfTen(most: number): number[] {
  const stride = Math.ceil(Math.log10(most) / 6) || 1;
  return Array.from({ length: Math.floor(Math.log10(most) / stride) + 1 }, (_, index) => 10 ** (index * stride));
}

function seriesOf({ colour, dashed, quantity }: Line): uPlot.Series {
  const [stepped, straight] = [uPlot.paths.stepped!({ align: 1 }), uPlot.paths.linear!()];
  return {
    stroke: colour,
    // The others end on the plan's line, which must still show beneath them.
    width: quantity === 'cost' ? 4 : 2,
    alpha: quantity === 'cost' ? 0.6 : 1,
    dash: dashed ? [6 * devicePixelRatio, 3 * devicePixelRatio] : undefined,
    spanGaps: true,
    paths: (plot, index, from, to) =>
      (quantity === 'master' || to - from > MOST_STEPS ? straight : stepped)(plot, index, from, to),
    points: {
      show: ({ data }, index) => data[0].length < 200 && [...data[index]].filter(Number.isFinite).length < 6,
      size: 5,
      fill: colour,
    },
  };
}

export function plotOptions(
  lines: Line[],
  palette: Palette,
  { byTime, log, range }: Axes,
): Omit<uPlot.Options, 'width' | 'height'> {
  const font = `11px ${FONT_FAMILY}`;
  const axis = {
    stroke: palette.muted,
    font,
    grid: { stroke: palette.grid, width: 1 },
    ticks: { show: false },
    gap: 6,
  };
  const tickText = (tick: number): string => formatQuantity(Number(tick.toPrecision(12)));
  const x: uPlot.Axis = {
    ...axis,
    size: 22,
    space: 60,
    label: byTime ? 'seconds' : 'iterations',
    labelFont: font,
    labelSize: 14,
    labelGap: -2,
    values: (_, ticks) => ticks.map((tick) => (byTime || Number.isInteger(tick) ? tickText(tick) : '')),
  };
  const y: uPlot.Axis = {
    ...axis,
    space: 28,
    size: (_, labels) => 16 + 6.6 * Math.max(2, ...(labels ?? []).map((label) => label?.length ?? 0)),
    values: (_, ticks) => ticks.map(log ? compact.format : tickText),
    ...(log && { filter: (_, ticks) => ticks, splits: (_, __, ___, most) => powersOfTen(most) }),
  };
  return {
    padding: [10, 18, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { size: 7 } },
    scales: {
      x: { time: false, range: (_, from, to) => (from === null ? [0, 1] : from < to ? [from, to] : [0, 2 * to || 1]) },
      y: { distr: log ? 3 : 1, range },
    },
    axes: [x, y],
    series: [{}, ...lines.map(seriesOf)],
  };
}
