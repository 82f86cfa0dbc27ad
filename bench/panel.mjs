// How smooth the panel is with 6,000 customers and 100,000 history points, beside a small result in the same run.
// It drives the built panel in headless Chromium, through the messages that the extension sends.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../test/workbench/support/browser.mjs';
import { inTurn, notePair } from './support/baseline.mjs';
import { median } from './support/figures.mjs';

const ROUNDS = 30;

mkdirSync('bench/out', { recursive: true });
await build({
  entryPoints: ['test/panel/fixtures.ts'],
  outfile: 'bench/out/panel-fixtures.mjs',
  bundle: true,
  format: 'esm',
});
const { madeUpResult, routingProblem } = await import(pathToFileURL(resolve('bench/out/panel-fixtures.mjs')).href);

function pageOf(root) {
  const built = (file) => pathToFileURL(resolve(root, 'dist', file)).href;
  writeFileSync(
    'bench/out/panel.html',
    `<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="${built('panel.css')}"><body>
<script>acquireVsCodeApi = () => ({ postMessage() {}, getState() {}, setState() {} });</script>
<script src="${built('panel.js')}"></script>`,
  );
  return pathToFileURL(resolve('bench/out/panel.html')).href;
}

/** Runs in the page. Each action resolves once the frame that shows it has been painted. */
function defineActions({ text, rounds }) {
  const { document, requestAnimationFrame, KeyboardEvent, PointerEvent, MouseEvent } = globalThis;
  const one = (selector) => document.querySelector(selector);
  const receive = (data) => globalThis.dispatchEvent(new MessageEvent('message', { data, origin: globalThis.origin }));
  const { routes, history } = JSON.parse(text).results[0];
  const key = (key) => one('#map .stage').dispatchEvent(new KeyboardEvent('keydown', { key }));
  const at = (node, round) => {
    const { left, top, width, height } = node.getBoundingClientRect();
    return { clientX: left + (width * (round + 1)) / (rounds + 2), clientY: top + height / 2, bubbles: true };
  };
  let { seconds } = history.at(-1);
  const update = (patch) => receive({ type: 'update', run: 0, patch, points: [{ ...history.at(-1), seconds }] });
  const actions = {
    open: () => receive({ type: 'state', key: 'a', state: JSON.parse(text) }),
    'pan the map': (round) => key(round % 2 ? 'ArrowLeft' : 'ArrowRight'),
    'zoom the map': (round) => key(round % 10 < 5 ? '+' : '-'),
    'hover the map': (round) =>
      one('.pane:not([hidden]) canvas').dispatchEvent(new PointerEvent('pointermove', at(one('#map .stage'), round))),
    'hover the chart': (round) => one('.u-over').dispatchEvent(new MouseEvent('mousemove', at(one('.u-over'), round))),
    'select a route': (round) => one('#plan tbody').rows[round % 3].click(),
    'redraw the chart': () => update({ seconds: ++seconds }),
    'show a new plan': () => update({ routes: routes.toReversed() }),
    'switch the axis': (round) => one('#chart .choice').children[(round + 1) % 2].click(),
  };
  globalThis.act = async (name, round) => {
    actions[name](round);
    await new Promise(requestAnimationFrame);
    await new Promise((done) => setTimeout(done));
  };
  return Object.keys(actions);
}

/** Processor time of the page's main thread, which other work on the machine disturbs far less than the clock. */
async function measure(page, text) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const spent = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ThreadTime').value;
  const times = {};
  for (const name of await page.evaluate(defineActions, { text, rounds: ROUNDS })) {
    times[name] = [];
    for (let round = 0; round < (name === 'open' ? 1 : ROUNDS); round++) {
      const before = await spent();
      await session
        .send('Runtime.evaluate', { expression: `act('${name}', ${round})`, awaitPromise: true })
        .then(({ exceptionDetails }) => {
          if (exceptionDetails) throw new Error(`${name}: ${exceptionDetails.exception.description}`);
        });
      times[name].push((await spent()) - before);
    }
  }
  return times;
}

const sizes = { small: { customers: 60, points: 1000 }, large: { customers: 6000, points: 100_000 } };
const measured = {};
const browser = await launchChromium();
try {
  for (const [name, { customers, points }] of Object.entries(sizes)) {
    const results = [madeUpResult(routingProblem(customers, { capacity: 55 }), { points })];
    const text = JSON.stringify({ kind: 'solve', title: name, phase: 'solving', stale: false, fault: null, results });
    const both = await inTurn(async (root) => {
      const page = await browser.newPage({ viewport: { width: 1300, height: 850 } });
      page.on('pageerror', (error) => {
        throw error;
      });
      await page.goto(pageOf(root));
      const times = await measure(page, text);
      await page.close();
      return times;
    });
    measured[name] = both[0];
    for (const action of Object.keys(both[0]))
      notePair(
        name,
        action,
        both.map((times) => median(times[action]) / 1000),
      );
  }
} finally {
  await browser.close();
}

const quantile = (values, share) =>
  Number(values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))].toFixed(1));
console.log(
  'Milliseconds of the main thread for an action and its frame.\nSmall: 60 customers, 1,000 points. Large: 6,000 customers, 100,000 points.',
);
const rows = Object.entries(measured.large).map(([action, times]) => {
  const [small, large] = [quantile(measured.small[action], 0.5), quantile(times, 0.5)];
  return [
    action,
    {
      'small, median': small,
      'large, median': large,
      'large, 95%': quantile(times, 0.95),
      ratio: Number((large / small).toFixed(1)),
    },
  ];
});
console.table(Object.fromEntries(rows));
