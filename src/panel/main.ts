// The one script of both the webview and the HTML report.
import * as v from 'valibot';
import { App } from './app.js';
import { preferencesSchema } from './context.js';
import { stateSchema, toPanelSchema, type FromPanel } from './protocol.js';

declare function acquireVsCodeApi(): {
  postMessage(message: FromPanel): void;
  getState(): unknown;
  setState(state: unknown): void;
};

function startWebview(): void {
  const vscode = acquireVsCodeApi();
  // After a reload, the extension finds the stored result by this key.
  const keptSchema = v.fallback(v.object({ key: v.string(), preferences: preferencesSchema }), {
    key: '',
    preferences: {},
  });
  let kept = v.parse(keptSchema, vscode.getState());
  const keep = (change: Partial<typeof kept>): void => vscode.setState((kept = { ...kept, ...change }));
  const app = new App({
    send: (message) => vscode.postMessage(message),
    preferences: kept.preferences,
    keep: (preferences) => keep({ preferences }),
  });
  addEventListener('message', ({ data, origin }) => {
    if (origin !== window.origin) return;
    const message = v.safeParse(toPanelSchema, data, { abortEarly: true });
    if (!message.success) return console.warn(`Detour ignored a message: ${v.summarize(message.issues)}`);
    if (message.output.type === 'state') keep({ key: message.output.key });
    app.receive(message.output);
  });
  vscode.postMessage({ type: 'ready' });
}

const embedded = document.getElementById('state');
if (embedded) new App({ preferences: {} }).show(v.parse(stateSchema, JSON.parse(embedded.textContent)));
else startWebview();
