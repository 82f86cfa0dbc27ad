import * as v from 'valibot';
import type { Palette } from './palette.js';
import type { FromPanel, PanelState, PlaceId } from './protocol.js';

/** How the user set the chart, the map and the timeline. VS Code keeps it while the panel is hidden. */
export const preferencesSchema = v.partial(
  v.object({
    axis: v.picklist(['time', 'iteration']),
    scale: v.picklist(['linear', 'log']),
    layer: v.picklist(['plan', 'beside', 'relaxation']),
    prices: v.boolean(),
    rows: v.picklist(['routes', 'stops']),
  }),
);
export type Preferences = v.InferOutput<typeof preferencesSchema>;

export type Selection = PlaceId | { kind: 'route'; index: number };

/** All that a view draws from. */
export interface Frame {
  state: PanelState;
  palette: Palette;
  preferences: Preferences;
  selection: Selection | undefined;
  /** What the pointer is on, and in which view. */
  hover: { on: Selection; view: View } | undefined;
  /** Whether the model's text is at hand. */
  linked: boolean;
}

/** All that a view can do. */
export interface Actions {
  /** Absent in the HTML report. */
  send?(message: FromPanel): void;
  prefer(change: Preferences): void;
  /** With `open`, also goes to its place in the model's text. */
  select(selection: Selection | undefined, open?: boolean): void;
  hover(on: Selection | undefined, view: View): void;
}

export interface View {
  readonly node: HTMLElement;
  /** Called on every change, so it redoes only what differs. */
  render(frame: Frame): void;
}
