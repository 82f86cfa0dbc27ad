import { escapeMarkup } from '../../panel/page.js';
import { provedPlot } from './proved-plot.js';
import type { Report } from './report.js';
import { labelled, sentencesOf, tableOf } from './wording.js';

const STYLE = `
:root { color-scheme: light dark; --line: #8884; --run-0: #2178c4; --run-1: #d9690b; }
body { font: 15px/1.5 system-ui, sans-serif; max-width: 80rem; margin: 2rem auto; padding: 0 1rem; }
p { margin: 0.2rem 0; }
svg { display: block; width: 100%; max-width: 720px; font-size: 13px; fill: currentColor; }
.grid { stroke: var(--line); }
.run { fill: none; stroke: currentColor; stroke-width: 2.5; }
.run-0 { color: var(--run-0); }
.run-1 { color: var(--run-1); stroke-dasharray: 6 3; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2rem 0.6rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
thead th { position: sticky; top: 0; background: Canvas; }
tr > :first-child { text-align: left; white-space: normal; }
tr:has(+ .remarks) > td { border-bottom: none; }
.remarks > td { padding: 0 0.6rem 0.2rem 1.8rem; font-size: 0.87em; opacity: 0.8; }
.disagrees { background: #e5484d33; }`;

const elements = (tag: string, texts: string[]): string =>
  texts.map((text) => `<${tag}>${escapeMarkup(text)}</${tag}>`).join('');

/** One file, with no script and nothing to fetch. */
export function reportHtml(report: Report): string {
  const [heading, ...rows] = tableOf(report);
  const folders = report.summaries.map(({ folder }) => folder);
  const title = escapeMarkup(`Detour report: ${folders.join(' against ')}`);
  const legend = folders.map(
    (folder, run) =>
      `<p><b class="run-${run}">${run ? '╍╍' : '━━'}</b> ${escapeMarkup(labelled(report, run, folder, ': '))}</p>`,
  );
  const body = rows.map((cells, index) => {
    const disagrees = report.rows[index].findings.some((finding) => finding.disagrees);
    const mark = disagrees ? 'disagrees' : '';
    const remarks = escapeMarkup(cells.at(-1) ?? '');
    const below = remarks && `<tr class="remarks ${mark}"><td colspan="${cells.length - 1}">${remarks}</td></tr>`;
    return `<tr class="${mark}">${elements('td', cells.slice(0, -1))}</tr>${below}`;
  });
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${title}</h1>
${elements('p', [...sentencesOf(report), ...report.warnings])}
<h2>Instances proved against time</h2>
${provedPlot(report)}
${legend.join('\n')}
<h2>Instances</h2>
<table>
<thead><tr>${elements('th', heading.slice(0, -1))}</tr></thead>
<tbody>
${body.join('\n')}
</tbody>
</table>
</body>
</html>
`;
}
