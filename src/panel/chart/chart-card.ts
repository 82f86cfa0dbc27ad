import uPlot from 'uplot';
import type { SolveResult } from '../../model/result.js';
import type { Actions, Frame, View } from '../context.js';
import { card, Choice, element, fill, placeTooltip, swatch, whenChanged } from '../dom.js';
import { formatBound, formatNumber, formatSeconds } from '../numbers.js';
import type { Palette } from '../palette.js';
import { isRunning } from '../protocol.js';
import { plotOptions, type Line } from './plot-options.js';
import { indexAt, lastValue, linearRange, logDistance, referenceValue, trackOf, type Track } from './series.js';

export interface ChartSetUp {
  axis: 'time' | 'iteration';
  scale: 'linear' | 'log';
  lines(results: SolveResult[], palette: Palette): Line[];
}

/** A few more points change no pixel of a chart this long, so it is redrawn only once a second. */
const LONG_HISTORY = 10_000;

export class ChartCard implements View {
  readonly node: HTMLElement;
  private readonly tooltip = element('div', { id: 'chart-values', class: 'tooltip', hidden: '', role: 'status' });
  private readonly stage = element('div', {
    class: 'stage',
    tabindex: '0',
    role: 'group',
    'aria-label': 'Chart. The left and right arrow keys step through its values.',
  });
  private readonly key = element('div', { class: 'key' });
  private readonly caveat = element('div', { class: 'key caveat' });
  private readonly axisChoice: Choice<ChartSetUp['axis']>;
  private readonly scaleChoice: Choice<ChartSetUp['scale']>;
  private readonly changes = { plot: whenChanged(), data: whenChanged() };
  private plot?: uPlot;
  private lines: Line[] = [];
  private tracks: Track[] = [];
  private byTime = true;
  private remarks: string[] = [];

  constructor(
    actions: Actions,
    private readonly setUp: ChartSetUp,
  ) {
    this.axisChoice = new Choice(
      'Horizontal axis',
      { time: ['Time', 'By seconds'], iteration: ['Iteration', 'By calls of the pricer at the root'] },
      (axis) => actions.prefer({ axis }),
    );
    this.scaleChoice = new Choice(
      'Vertical axis',
      {
        linear: ['Linear', 'The values themselves'],
        log: ['Log', "The distance from the LP's value, plus 1, as in the paper"],
      },
      (scale) => actions.prefer({ scale }),
    );
    this.stage.addEventListener('keydown', (event) => this.press(event));
    this.stage.addEventListener('blur', () => this.plot?.setCursor({ left: -10, top: -10 }));
    const footer = element('footer', {}, this.key, this.caveat);
    this.node = card('chart', 'Convergence', [this.axisChoice.node, this.scaleChoice.node], this.stage, footer);
    new ResizeObserver(() => this.plot?.setSize(this.size())).observe(this.stage);
  }

  render({ state, palette, preferences }: Frame): void {
    const { results } = state;
    this.node.hidden = !isRunning(state) && results.every(({ history }) => history.length === 0);
    if (this.node.hidden) return;
    const { axis = this.setUp.axis, scale = this.setUp.scale } = preferences;
    this.axisChoice.show(axis);
    this.scaleChoice.show(scale);
    const length = (points: number): number => (isRunning(state) ? Math.min(points, LONG_HISTORY) : points);
    const sizes = results.flatMap(({ history, lpBound, seconds }) => [
      history,
      length(history.length),
      lpBound,
      Math.floor(seconds),
    ]);
    this.changes.data([axis, scale, palette, ...sizes], () => {
      const log = scale === 'log';
      const rootOnly = log || axis === 'iteration';
      const reference = referenceValue(results);
      this.byTime = axis === 'time';
      this.tracks = results.map(({ history, seconds }) => trackOf(history, axis, rootOnly, seconds));
      this.lines = this.setUp
        .lines(results, palette)
        .filter(({ run, quantity }) => lastValue(this.tracks[run].points, quantity) !== null);
      const branched = results.some(
        ({ history }, run) => history.at(-1)?.bound !== this.tracks[run].points.at(-1)?.bound,
      );
      this.remarks = [
        log ? `Distance from ${formatNumber(reference)}, plus 1.` : '',
        rootOnly && branched ? 'The root only: the bound went on rising.' : '',
      ];
      const data = this.data(log ? (value) => logDistance(value, reference) : (value) => value);
      let fresh = false;
      this.changes.plot([axis, scale, palette, ...this.lines.map(({ label }) => label)], () => {
        fresh = true;
        this.create(data, log, palette);
      });
      // A stretch that the user zoomed into stays while points arrive.
      const {
        data: [before],
        scales,
      } = this.plot!;
      const zoomed =
        !fresh &&
        before.length > 1 &&
        data[0].length >= before.length &&
        (scales.x.min! > before[0] || scales.x.max! < before[before.length - 1]);
      // Batched work is drawn at once, which printing needs.
      this.plot!.batch(() => {
        this.plot!.setData(data, !zoomed);
        if (zoomed) this.plot!.redraw();
      });
    });
  }

  private size(): { width: number; height: number } {
    return { width: this.stage.clientWidth || 300, height: this.stage.clientHeight || 200 };
  }

  private data(measure: (value: number) => number): uPlot.AlignedData {
    const tables = this.tracks.map(({ xs, points }, run): uPlot.AlignedData => {
      const values = ({ quantity }: Line): (number | null)[] =>
        points.map((point) => (point[quantity] === null ? null : measure(point[quantity])));
      return [xs, ...this.lines.filter((line) => line.run === run).map(values)];
    });
    return tables.length === 1 ? tables[0] : uPlot.join(tables);
  }

  private create(data: uPlot.AlignedData, log: boolean, palette: Palette): void {
    this.plot?.destroy();
    const range: uPlot.Range.Function = log ? (_, __, most) => this.logRange(most) : (plot) => this.range(plot);
    const options = {
      ...this.size(),
      ...plotOptions(this.lines, palette, { log, byTime: this.byTime, range }),
      hooks: { setCursor: [(plot: uPlot) => this.showValues(plot)] },
    };
    this.plot = new uPlot(options, data, this.stage);
    this.plot.over.append(this.tooltip);
    fill(
      this.key,
      this.lines.map((line) => element('span', {}, sample(line), line.label)),
    );
  }

  private logRange(most: number | null): [number, number] {
    this.remark();
    return [0.8, Math.max(10, (most ?? 0) * 1.3)];
  }

  private range({ scales }: uPlot): [number, number] {
    const { min, max } = scales.x;
    const shown = this.tracks.map(({ xs, points }) =>
      points.slice(Math.max(0, indexAt(xs, min ?? -Infinity)), indexAt(xs, max ?? Infinity) + 1),
    );
    const { low, high, clipped } = linearRange(shown);
    this.remark(clipped ? 'Early values run off the scale.' : '');
    return [low, high];
  }

  private remark(more = ''): void {
    this.caveat.textContent = [...this.remarks, more].filter(Boolean).join(' ');
  }

  private showValues(plot: uPlot): void {
    const { left = -1, top = 0, idx } = plot.cursor;
    this.tooltip.hidden = true;
    if (left < 0 || typeof idx !== 'number' || idx >= plot.data[0].length) return;
    const x = plot.data[0][idx];
    const pointOf = (run: number): Track['points'][number] | undefined =>
      this.tracks[run].points[indexAt(this.tracks[run].xs, x)];
    const only = this.tracks.length === 1 ? pointOf(0) : undefined;
    const title = only
      ? `Iteration ${only.iteration} · ${formatSeconds(only.seconds)}`
      : this.byTime
        ? formatSeconds(x)
        : `Iteration ${x}`;
    const rows = this.lines.map((line) => {
      const value = pointOf(line.run)?.[line.quantity] ?? null;
      const text = value === null ? '–' : (line.quantity === 'bound' ? formatBound : formatNumber)(value);
      return element('div', { class: 'value' }, sample(line), element('span', {}, line.label), element('b', {}, text));
    });
    fill(this.tooltip, [element('strong', {}, title), ...rows]);
    placeTooltip(this.tooltip, left, top);
  }

  private press(event: KeyboardEvent): void {
    const { plot } = this;
    if (!plot?.data[0].length) return;
    const last = plot.data[0].length - 1;
    const [at, step] = [plot.cursor.idx ?? last + 1, Math.ceil(last / 200)];
    const target = ({ ArrowLeft: at - step, ArrowRight: at + step, Home: 0, End: last } as Record<string, number>)[
      event.key
    ];
    if (target === undefined) return;
    event.preventDefault();
    plot.setCursor({
      left: Math.max(0, plot.valToPos(plot.data[0][Math.max(0, Math.min(last, target))], 'x')),
      top: 0,
    });
  }
}

const sample = ({ colour, dashed }: Line): HTMLElement => swatch(colour, dashed ? 'dashed' : 'line');
