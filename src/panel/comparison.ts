// Three solves of one model, each with its own stabilisation.
import type { Options } from '../model/options.js';
import type { SolveResult } from '../model/result.js';
import { isFinished, type Measure, speedUp } from '../model/speed-up.js';
import type { ChartSetUp } from './chart/chart-card.js';
import type { Frame, View } from './context.js';
import { card, element, fill, swatch } from './dom.js';
import { headline, standingWords, type Figure, type Headline } from './headline.js';
import { formatBound, formatQuantity, formatSeconds } from './numbers.js';
import type { Palette } from './palette.js';
import { COMPARED, isRunning, type PanelState } from './protocol.js';

const NAMES: Record<Options['stabilization'], string> = { none: 'None', smooth: 'Smooth', detour: 'Detour' };

const colourOf = (palette: Palette, run: number): string => palette.series[[1, 3, 0][run]];

/** Against the plain method. */
function speedUpText(results: SolveResult[], run: number, measure: Measure): string {
  const ratio = speedUp(results[0], results[run], measure);
  return ratio === null ? '–' : `${ratio.toFixed(2)}×`;
}

export function comparisonHeadline(state: PanelState): Headline {
  const { results } = state;
  const [plain, , detour] = results;
  const lpBound = results.find(isFinished)?.lpBound;
  const figures: Figure[] = [
    {
      id: 'iteration-speed-up',
      label: 'Speed-up in iterations',
      value: speedUpText(results, 2, 'iterations'),
      note: 'detour against none',
    },
    { id: 'time-speed-up', label: 'In time', value: speedUpText(results, 2, 'seconds') },
    { id: 'lp-bound', label: 'LP bound', value: typeof lpBound === 'number' ? formatBound(lpBound) : '–' },
  ];
  const unfinished = standingWords(state);
  if (state.phase === 'solving') {
    const sentence = `Run ${results.length} of ${COMPARED.length}: stabilization ${COMPARED[results.length - 1]}.`;
    return { tone: 'working', verdict: 'Comparing…', sentences: [sentence], figures };
  }
  if (unfinished) return { ...unfinished, figures };
  if (plain.status === 'invalid' || plain.status === 'infeasible') return headline(plain);
  if (results.length < COMPARED.length || !results.every(isFinished)) {
    const sentence = 'A speed-up is given only where both runs reached the LP bound.';
    return { tone: 'unsure', verdict: 'Not every run finished', sentences: [sentence], figures };
  }
  const sentence = `Detours reached the LP bound in ${formatQuantity(detour.iterations)} iterations, and plain column generation in ${formatQuantity(plain.iterations)}.`;
  return { tone: 'proved', verdict: 'Three stabilizations compared', sentences: [sentence], figures };
}

export const COMPARISON_CHART: ChartSetUp = {
  axis: 'iteration',
  scale: 'log',
  lines: (results, palette) =>
    COMPARED.slice(0, results.length).flatMap((stabilization, run) =>
      (['master', 'bound'] as const).map((quantity) => ({
        label: `${NAMES[stabilization]}: ${quantity}`,
        run,
        quantity,
        colour: colourOf(palette, run),
        dashed: quantity === 'bound',
      })),
    ),
};

export class SpeedUpTable implements View {
  private readonly body = element('tbody');
  readonly node: HTMLElement;

  constructor() {
    const labels = ['Iterations', 'Speed-up', 'Time', 'Speed-up', 'LP bound'];
    const head = element(
      'tr',
      {},
      element('th', { scope: 'col' }, 'Stabilization'),
      ...labels.map((label) => element('th', { scope: 'col', class: 'number' }, label)),
    );
    const table = element('table', { 'aria-labelledby': 'speed-ups-title' }, element('thead', {}, head), this.body);
    this.node = card('speed-ups', 'Speed-ups', [], element('div', { class: 'scroll' }, table));
  }

  render({ state, palette }: Frame): void {
    const { results } = state;
    this.node.hidden = results[0].status === 'invalid' || results[0].status === 'infeasible';
    const rows = COMPARED.map((stabilization, run) => {
      const result = results.at(run);
      const unfinished =
        isRunning(state) && run === results.length - 1
          ? 'running'
          : results[run]?.stopReason === 'time-limit'
            ? 'time limit'
            : 'stopped';
      const cells = result
        ? [
            formatQuantity(result.iterations),
            speedUpText(results, run, 'iterations'),
            formatSeconds(result.seconds),
            speedUpText(results, run, 'seconds'),
            isFinished(result) ? formatBound(result.lpBound!) : unfinished,
          ]
        : ['–', '–', '–', '–', isRunning(state) ? 'waiting' : 'not run'];
      const name = element('th', { scope: 'row' }, swatch(colourOf(palette, run), 'line'), NAMES[stabilization]);
      return element('tr', {}, name, ...cells.map((cell) => element('td', { class: 'number' }, cell)));
    });
    fill(this.body, rows);
  }
}
