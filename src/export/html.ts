import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SolveResult } from '../model/result.js';
import { headline } from '../panel/headline.js';
import { escapeMarkup, page } from '../panel/page.js';
import type { PanelState } from '../panel/protocol.js';
import { writeSvg } from './svg.js';

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** The panel itself, with its script, its styles and the result in one file. */
export async function writeHtml(result: SolveResult): Promise<string> {
  const [script, style] = await Promise.all(
    ['panel.js', 'panel.css'].map((name) => readFile(join(BUNDLE_DIRECTORY, name), 'utf8')),
  );
  const title = result.instance?.title ?? 'Detour result';
  // A report is handed on, and its readers need not see the folders of its author.
  const diagnostics = result.diagnostics.map((each) => ({
    ...each,
    file: each.file.replace(/^.*[\\/]/s, ''),
    related: undefined,
  }));
  const state: PanelState = {
    kind: 'saved',
    title,
    phase: 'done',
    stale: false,
    fault: null,
    results: [{ ...result, diagnostics }],
  };
  const { verdict, sentences } = headline(result);
  // For previews in mail and file browsers, which run no script.
  const fallback = `${result.instance ? writeSvg(result) : ''}<p>${escapeMarkup([`${verdict}.`, ...sentences].join(' '))}</p>`;
  return page({
    title,
    scriptSource: hashOf(script),
    styleSource: hashOf(style),
    head: `<style>${style}</style>`,
    body: [
      `<noscript>${fallback}</noscript>`,
      `<script type="application/json" id="state">${JSON.stringify(state).replaceAll('<', '\\u003c')}</script>`,
      `<script>${script}</script>`,
    ].join('\n'),
  });
}
