// How smooth the panel is with 6,000 customers and 100,000 history points, beside a small result in the same run.
// It drives the built panel in headless Chromium, through the messages that the extension sends.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../test/workbench/support/browser.mjs';

const ROUNDS = 30;

mkdirSync('bench/out', { recursive: true });
await build({
  entryPoints: ['test/panel/fixtures.ts'],
  outfile: 'bench/out/panel-fixtures.mjs',
  bundle: true,
  format: 'esm',
});
const { madeUpResult, routingProblem } = await import(pathToFileURL(resolve('bench/out/panel-fixtures.mjs')).href);
writeFileSync(
  'bench/out/panel.html',
  `<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="../../dist/panel.css"><body>
<script>acquireVsCodeApi = () => ({ postMessage() {}, getState() {}, setState() {} });</script>
<script src="../../dist/panel.js"></script>`,
);

/** Runs in the page. A time is the main thread's work for the action and for the frame that shows it. */
async function measure({ text, rounds }) {
  const { document, requestAnimationFrame, KeyboardEvent, PointerEvent, MouseEvent } = globalThis;
  const one = (selector) => document.querySelector(selector);
  const receive = (data) => globalThis.dispatchEvent(new MessageEvent('message', { data, origin: globalThis.origin }));
  const frame = () => new Promise(requestAnimationFrame);
  const afterPaint = () => new Promise((done) => setTimeout(done));
  const times = {};
  async function time(name, action, count = rounds) {
    times[name] = [];
    for (let round = 0; round < count; round++) {
      await frame();
      await afterPaint();
      // The wait for the next frame is idle, so only the action and the frame itself are counted.
      let frameStart;
      requestAnimationFrame(() => (frameStart = performance.now()));
      const start = performance.now();
      await action(round);
      const acting = performance.now() - start;
      await frame();
      await afterPaint();
      times[name].push(acting + performance.now() - frameStart);
    }
  }
  const state = JSON.parse(text);
  const { routes, history } = state.results[0];
  const last = history.at(-1);
  const key = (key) => one('#map .stage').dispatchEvent(new KeyboardEvent('keydown', { key }));
  const at = (node, round) => {
    const { left, top, width, height } = node.getBoundingClientRect();
    return { clientX: left + (width * (round + 1)) / (rounds + 2), clientY: top + height / 2, bubbles: true };
  };
  const update = (patch, round) =>
    receive({ type: 'update', run: 0, patch, points: [{ ...last, seconds: last.seconds + (round + 1) / 1000 }] });

  await time('open', () => receive({ type: 'state', key: 'a', state: JSON.parse(text) }), 1);
  await time('pan the map', (round) => key(round % 2 ? 'ArrowLeft' : 'ArrowRight'));
  await time('zoom the map', (round) => key(round % 10 < 5 ? '+' : '-'));
  const start = performance.now();
  for (let round = 0; round < 4 * rounds; round++) {
    key(round % 2 ? 'ArrowLeft' : 'ArrowRight');
    await frame();
  }
  const framesASecond = (4000 * rounds) / (performance.now() - start);
  await time('hover the map', (round) =>
    one('.pane:not([hidden]) canvas').dispatchEvent(new PointerEvent('pointermove', at(one('#map .stage'), round))),
  );
  await time('hover the chart', (round) =>
    one('.u-over').dispatchEvent(new MouseEvent('mousemove', at(one('.u-over'), round))),
  );
  await time('redraw the chart', (round) => update({ seconds: 3 + round }, round));
  await time('a new plan', (round) => update({ routes: routes.toReversed() }, rounds + round));
  await time('select a route', (round) => one('#plan tbody').rows[round % 3].click());
  await time('switch the axis', (round) => one('#chart .choice').children[(round + 1) % 2].click());
  return { times, framesASecond };
}

const sizes = { small: { customers: 60, points: 1000 }, large: { customers: 6000, points: 100_000 } };
const measured = {};
const browser = await launchChromium();
try {
  for (const [name, { customers, points }] of Object.entries(sizes)) {
    const results = [madeUpResult(routingProblem(customers, { capacity: 55 }), { points })];
    const text = JSON.stringify({ kind: 'solve', title: name, phase: 'solving', stale: false, fault: null, results });
    const page = await browser.newPage({ viewport: { width: 1300, height: 850 } });
    page.on('pageerror', (error) => {
      throw error;
    });
    await page.goto(pathToFileURL(resolve('bench/out/panel.html')).href);
    measured[name] = await page.evaluate(measure, { text, rounds: ROUNDS });
    await page.close();
  }
} finally {
  await browser.close();
}

const quantile = (values, share) =>
  Number(values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))].toFixed(1));
console.log('Milliseconds a frame. Small: 60 customers, 1,000 points. Large: 6,000 customers, 100,000 points.');
const rows = Object.entries(measured.large.times).map(([action, times]) => {
  const [small, large] = [quantile(measured.small.times[action], 0.5), quantile(times, 0.5)];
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
for (const [name, { framesASecond }] of Object.entries(measured))
  console.log(`Panning without pause, ${name}: ${framesASecond.toFixed(0)} frames a second.`);
