import { OPTION_TABLE } from '../model/options.js';
import { escapeMarkup } from '../panel/page.js';
import type { Comparison } from './comparison.js';
import { plotsOf } from './plots.js';
import { drawChart } from './svg-chart.js';
import { disagreements, remarksOf, tablesOf, type Table } from './tables.js';

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 1140px; margin: 2em auto; padding: 0 1em }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 0.2em 0.8em; text-align: right }
th:first-child { text-align: left }
tbody th { font-weight: normal }
thead, tbody { border-bottom: 1px solid #8c959f }
tfoot { font-weight: 600 }
svg { max-width: 100%; height: auto }
.fault { color: #b3261e; font-weight: 600 }`;

const tag = (name: string, text: string, attributes = ''): string =>
  `<${name}${attributes}>${escapeMarkup(text)}</${name}>`;

function tableMarkup({ title, rows: [header, ...body], footer }: Table): string {
  const lines = (rows: string[][]): string =>
    rows
      .map(
        ([name, ...cells]) =>
          `<tr>${tag('th', name, ' scope="row"')}${cells.map((cell) => tag('td', cell)).join('')}</tr>`,
      )
      .join('\n');
  const head = header.map((cell) => tag('th', cell, ' scope="col"')).join('');
  return `${tag('h2', title)}<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>${lines(body)}</tbody><tfoot>${lines(footer)}</tfoot></table></div>`;
}

/** The options that every run had alike. */
function sharedOptions({ instances }: Comparison): string[] {
  const all = instances.flatMap(({ runs }) => runs.flatMap(({ options }) => options ?? []));
  const same = OPTION_TABLE.filter(({ key }) => all.length > 0 && all.every((options) => options[key] === all[0][key]));
  return same.map(({ key, name }) => `${name} ${all[0][key]}`);
}

/** Tables and plots in one page, which runs no script and fetches nothing. */
export function comparisonPage(comparison: Comparison): string {
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>Stabilizations compared</title><style>${STYLE}</style></head><body>`,
    tag('h1', 'Stabilizations compared'),
    tag(
      'p',
      `Column generation up to the LP value, one solve at a time. Options: ${sharedOptions(comparison).join(', ')}.`,
    ),
    ...disagreements(comparison).map((sentence) => tag('p', sentence, ' class="fault"')),
    ...tablesOf(comparison).map(tableMarkup),
    ...remarksOf(comparison).map((sentence) => tag('p', sentence)),
    tag('h2', 'Plots'),
    ...plotsOf(comparison).map((plot) => drawChart(plot)),
    '</body></html>\n',
  ].join('\n');
}
