// The open panels: one for each model and kind of job.
import * as vscode from 'vscode';
import { isRunning, type PanelState } from '../panel/protocol.js';
import { ModelFiles } from './model-files.js';
import { ResultPanel, type Services } from './result-panel.js';
import { fingerprintOfText } from './solve/fingerprint.js';

export const VIEW_TYPE = 'detour.result';

const TITLES = { solve: 'Plan', compare: 'Comparison', saved: 'Result' };

export class Panels implements vscode.WebviewPanelSerializer, vscode.Disposable {
  private readonly panels = new Map<string, ResultPanel>();
  private readonly services: Services;
  private lastUsed?: ResultPanel;

  constructor(services: Omit<Services, 'changed'>) {
    const changed = (): void =>
      void vscode.commands.executeCommand(
        'setContext',
        'detour.solving',
        this.all.some(({ running }) => running),
      );
    this.services = { ...services, changed };
  }

  get all(): ResultPanel[] {
    return [...this.panels.values()];
  }

  get active(): ResultPanel | undefined {
    return this.all.find(({ view }) => view.active);
  }

  /** The panels that a command without an argument means: the active one, else those of the active editor. */
  meant(uri?: vscode.Uri): ResultPanel[] {
    if (!uri && this.active) return [this.active];
    const name = (uri ?? vscode.window.activeTextEditor?.document.uri)?.toString();
    return this.all.filter(({ model }) => model.uri.toString() === name);
  }

  forExport(): ResultPanel | undefined {
    const hasPlan = ({ state }: ResultPanel): boolean => state?.kind !== 'compare';
    return this.meant().find(hasPlan) ?? [this.lastUsed ?? [], this.all].flat().find(hasPlan);
  }

  reveal(key: string): void {
    this.panels.get(key)?.view.reveal();
  }

  /** Shows the panel beside the editor, which keeps the focus. */
  open(kind: PanelState['kind'], uri: vscode.Uri): ResultPanel {
    const key = fingerprintOfText(`${kind} ${uri.toString()}`).slice(0, 32);
    const known = this.panels.get(key);
    known?.view.reveal(undefined, true);
    if (known) return (this.lastUsed = known);
    const model = new ModelFiles(uri);
    const title = `${TITLES[kind]}: ${model.name}`;
    const { tabGroups, activeTextEditor } = vscode.window;
    const ours = tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ input }) => input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE));
    const shared = ours.find(({ group }) => group.viewColumn !== activeTextEditor?.viewColumn)?.group.viewColumn;
    const view = vscode.window.createWebviewPanel(VIEW_TYPE, title, {
      viewColumn: shared ?? vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    return (this.lastUsed = this.adopt(key, model, view));
  }

  async deserializeWebviewPanel(view: vscode.WebviewPanel, kept: unknown): Promise<void> {
    const key = (kept as { key?: unknown } | undefined)?.key;
    const stored = await this.services.store.load(key);
    // A background tab is restored only when shown, and by then its model may have a newer panel.
    if (!stored || typeof key !== 'string' || this.panels.has(key)) {
      view.dispose();
      return this.reveal(String(key));
    }
    const { state, origin, uri } = stored;
    if (isRunning(state)) state.phase = 'interrupted';
    this.adopt(key, new ModelFiles(vscode.Uri.parse(uri)), view).show(state, origin);
  }

  dispose(): void {
    for (const panel of this.all) panel.dispose();
  }

  private adopt(key: string, model: ModelFiles, view: vscode.WebviewPanel): ResultPanel {
    const panel = new ResultPanel(key, model, view, this.services);
    this.panels.set(key, panel);
    view.onDidDispose(() => {
      this.panels.delete(key);
      if (this.lastUsed === panel) this.lastUsed = undefined;
    });
    return panel;
  }
}
