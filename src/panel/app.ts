// Holds the state, the selection and the preferences, and renders the views from them.
import { ChartCard, type ChartSetUp } from './chart/chart-card.js';
import { COMPARISON_CHART, comparisonHeadline, SpeedUpTable } from './comparison.js';
import type { Actions, Frame, Preferences, Selection, View } from './context.js';
import { Details } from './details.js';
import { element, keepingFocusInPlace } from './dom.js';
import { headline } from './headline.js';
import { MapCard } from './map/map-card.js';
import { sceneOf } from './map/scene.js';
import { PlanTable } from './plan-table.js';
import { applyUpdate, type FromPanel, type PanelState, type PlaceId, type ToPanel } from './protocol.js';
import { Summary } from './summary.js';
import { onThemeChange, readPalette } from './theme.js';
import { TimelineCard } from './timeline/timeline-card.js';

const SOLVE_CHART: ChartSetUp = {
  axis: 'time',
  scale: 'linear',
  lines: (_, { series }) => [
    { label: 'Best plan', run: 0, quantity: 'cost', colour: series[2], dashed: false },
    { label: 'Master value', run: 0, quantity: 'master', colour: series[0], dashed: false },
    { label: 'Lower bound', run: 0, quantity: 'bound', colour: series[1], dashed: true },
  ],
};

export interface Host {
  send?(message: FromPanel): void;
  preferences: Preferences;
  keep?(preferences: Preferences): void;
}

export class App {
  private views: View[] = [];
  private state?: PanelState;
  private selection?: Selection;
  private hover: Frame['hover'];
  private preferences: Preferences;
  private palette = readPalette();
  private renderRequested = false;

  constructor(private readonly host: Host) {
    this.preferences = host.preferences;
    onThemeChange(() => {
      this.palette = readPalette();
      this.render();
    });
    addEventListener('keydown', ({ key }) => key === 'Escape' && this.select(undefined));
  }

  receive(message: ToPanel): void {
    if (message.type === 'state') return this.show(message.state);
    if (!this.state) return;
    if (message.type === 'update') {
      applyUpdate(this.state, message);
      // In a new plan, the same number is another route.
      if (message.patch.routes !== undefined && this.selection?.kind === 'route') this.selection = undefined;
      if (message.patch.routes !== undefined && this.hover?.on.kind === 'route') this.hover = undefined;
    } else if (message.type === 'standing') {
      const { phase, stale, fault } = message;
      Object.assign(this.state, { phase, stale, fault });
    } else if (this.exists(message.place)) {
      this.selection = message.place;
    }
    if (this.renderRequested) return;
    this.renderRequested = true;
    requestAnimationFrame(() => {
      this.renderRequested = false;
      this.render();
    });
  }

  show(state: PanelState): void {
    if (!this.state) this.mount(state);
    this.state = state;
    this.hover = undefined;
    if (this.selection && (this.selection.kind === 'route' || !this.exists(this.selection))) this.selection = undefined;
    this.render();
  }

  private exists({ kind, index }: PlaceId): boolean {
    const list = ({ customer: 'customers', facility: 'facilities', depot: 'depots' } as const)[kind];
    return index < (this.state?.results[0].instance?.[list].length ?? 0);
  }

  private mount({ kind }: PanelState): void {
    const actions: Actions = {
      send: this.host.send,
      select: (selection, open) => this.select(selection, open),
      hover: (on, view) => this.point(on && { on, view }),
      prefer: (change) => {
        this.preferences = { ...this.preferences, ...change };
        this.host.keep?.(this.preferences);
        this.render();
      },
    };
    this.views =
      kind === 'compare'
        ? [new Summary(actions, comparisonHeadline), new ChartCard(actions, COMPARISON_CHART), new SpeedUpTable()]
        : [
            new Summary(actions, (state) => headline(state.results[0], state)),
            new MapCard(actions),
            new TimelineCard(actions),
            new ChartCard(actions, SOLVE_CHART),
            new PlanTable(actions),
          ];
    this.views.push(new Details(actions));
    document.body.append(element('main', { class: kind }, ...this.views.map(({ node }) => node)));
  }

  private select(selection: Selection | undefined, open = false): void {
    this.selection = selection;
    const result = this.state?.results[0];
    const scene = result && sceneOf(result);
    if (!scene) return;
    const places: PlaceId[] = selection && selection.kind !== 'route' ? [selection] : [];
    const part =
      selection?.kind === 'customer'
        ? undefined
        : scene.plan(result).parts[scene.selectedPart(scene.plan(result), selection)];
    this.host.send?.({
      type: 'select',
      places: places.concat(part?.customers.map((node) => scene.placeOf(node)) ?? []),
      open,
    });
    keepingFocusInPlace(() => this.render());
  }

  private point(hover: Frame['hover']): void {
    const [before, now] = [this.hover?.on, hover?.on];
    if (before?.kind === now?.kind && before?.index === now?.index) return;
    this.hover = hover;
    this.render();
  }

  private render(): void {
    const { state, palette, preferences, selection, hover } = this;
    if (!state) return;
    const frame = { state, palette, preferences, selection, hover, linked: state.kind !== 'saved' };
    for (const view of this.views) view.render(frame);
  }
}
