// A small static chart: axes, lines, dots and a legend, as SVG that needs no script and no style sheet.
import { escapeMarkup } from '../panel/page.js';
import { LIGHT } from '../panel/palette.js';

export const [WIDTH, HEIGHT] = [560, 400];
const AREA = { left: 64, right: WIDTH - 24, top: 40, bottom: HEIGHT - 92 };

export interface Axis {
  label: string;
  /** The first and the last are the axis's ends. */
  ticks: number[];
  log: boolean;
}

export interface Series {
  /** In the legend, if given. */
  label?: string;
  colour: string;
  style: 'solid' | 'dashed' | 'dots';
  points: { x: number; y: number; tip?: string }[];
}

export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  note: string;
}

export function linearAxis(label: string, most: number, leastStep = 0): Axis {
  const rough = Math.max((most || 1) / 6, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= rough)!;
  return { label, log: false, ticks: Array.from({ length: Math.ceil((most || 1) / step) + 1 }, (_, at) => at * step) };
}

/** From 1 up. */
export function logAxis(label: string, most: number): Axis {
  const decades = Math.max(1, Math.ceil(Math.log10(most)));
  const step = Math.ceil(decades / 8);
  return {
    label,
    log: true,
    ticks: Array.from({ length: Math.ceil(decades / step) + 1 }, (_, at) => 10 ** (at * step)),
  };
}

function scaleOf({ ticks, log }: Axis, from: number, to: number): (value: number) => number {
  const warp = log ? Math.log10 : (value: number): number => value;
  const [low, high] = [warp(ticks[0]), warp(ticks[ticks.length - 1])];
  return (value) => Math.round(10 * (from + ((warp(value) - low) / (high - low)) * (to - from))) / 10;
}

const tickText = (value: number): string =>
  value >= 1e6 ? value.toExponential().replace('+', '') : String(Number(value.toPrecision(6)));

const text = (words: string, attributes: string): string => `<text ${attributes}>${escapeMarkup(words)}</text>`;

/** A shape for each series of dots, so that colour is not all that tells them apart. */
const DOT_SHAPES = [
  'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
  'm-3.6-3.6h7.2v7.2h-7.2z',
  'm0-5l5 9h-10z',
  'm0-5l5 5l-5 5l-5-5z',
];

function mark({ colour, style }: Series, index: number, spots: string[], tips: (string | undefined)[] = []): string {
  if (style !== 'dots') {
    const dashes = style === 'dashed' ? ' stroke-dasharray="5 3"' : '';
    return `<polyline points="${[...new Set(spots)].join(' ')}" fill="none" stroke="${colour}" stroke-width="1.6"${dashes}/>`;
  }
  const shape = DOT_SHAPES[index % DOT_SHAPES.length];
  const tip = (at: number): string => (tips[at] ? `<title>${escapeMarkup(tips[at])}</title>` : '');
  return spots
    .map((spot, at) => `<path d="M${spot}${shape}" fill="${colour}" fill-opacity="0.85">${tip(at)}</path>`)
    .join('');
}

function legend(series: Series[]): string[] {
  const y = HEIGHT - 34;
  let x = AREA.left;
  return series.flatMap((each, index) => {
    if (!each.label) return [];
    const spots = each.style === 'dots' ? [`${x + 10},${y}`] : [`${x},${y}`, `${x + 16},${y}`];
    const entry = mark(each, index, spots) + text(each.label, `x="${x + 20}" y="${y + 4}"`);
    x += 40 + 5.8 * each.label.length;
    return [entry];
  });
}

/** `place` positions it inside a larger picture. */
export function drawChart({ title, x, y, series, note }: Chart, place = ''): string {
  const { left, right, top, bottom } = AREA;
  const [across, up] = [scaleOf(x, left, right), scaleOf(y, bottom, top)];
  const muted = `fill="${LIGHT.muted}"`;
  const grid = [
    ...x.ticks.map((tick) => `M${across(tick)} ${top}V${bottom}`),
    ...y.ticks.map((tick) => `M${left} ${up(tick)}H${right}`),
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg"${place} width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${escapeMarkup(title)}" font-family="system-ui, sans-serif" font-size="12" fill="${LIGHT.text}">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="${LIGHT.background}"/>`,
    text(title.length > 62 ? `…${title.slice(-61)}` : title, `x="${left}" y="24" font-size="14" font-weight="600"`),
    `<path d="${grid.join('')}" stroke="#e4e6e9"/>`,
    ...x.ticks.map((tick) =>
      text(tickText(tick), `x="${across(tick)}" y="${bottom + 16}" text-anchor="middle" ${muted}`),
    ),
    ...y.ticks.map((tick) => text(tickText(tick), `x="${left - 6}" y="${up(tick) + 4}" text-anchor="end" ${muted}`)),
    text(x.label, `x="${(left + right) / 2}" y="${bottom + 35}" text-anchor="middle"`),
    text(y.label, `transform="translate(14 ${(top + bottom) / 2}) rotate(-90)" text-anchor="middle"`),
    ...series.map((each, index) =>
      mark(
        each,
        index,
        each.points.map((point) => `${across(point.x)},${up(point.y)}`),
        each.points.map(({ tip }) => tip),
      ),
    ),
    ...legend(series),
    text(note, `x="${left}" y="${HEIGHT - 12}" ${muted}`),
    '</svg>',
  ].join('\n');
}

/** Many charts in one picture, two to a row. */
export function drawSheet(charts: Chart[]): string {
  const [width, height] = [2 * WIDTH, Math.max(1, Math.ceil(charts.length / 2)) * HEIGHT];
  const placed = charts.map((chart, at) =>
    drawChart(chart, ` x="${(at % 2) * WIDTH}" y="${Math.floor(at / 2) * HEIGHT}"`),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n${placed.join('\n')}\n</svg>\n`;
}
