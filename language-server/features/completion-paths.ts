import { basename, dirname, extname, resolve } from 'node:path';
import { CompletionItemKind } from 'vscode-languageserver';
import type { Clause } from '../../src/language/syntax/clauses.js';
import { readPath } from '../../src/language/syntax/names.js';
import { SUGGEST_AGAIN, type Suggestion } from './completion-items.js';
import type { OpenModel } from './open-model.js';

const TABLES = ['.csv', '.tsv', '.txt', '.xlsx'];
/** Location benchmarks have no usual extension, so an import is offered all but these. */
const NOT_INSTANCES = ['.csv', '.tsv', '.xlsx', '.sol', '.json', '.geojson', '.svg', '.html', '.md', '.png', '.pdf'];

/** The files that a statement could name, in the folder typed so far. */
export async function pathItems(model: OpenModel, { rule }: Clause, typed: string): Promise<Suggestion[]> {
  const isQuoted = typed.startsWith('"');
  const folder = isQuoted ? typed.slice(0, Math.max(1, typed.lastIndexOf('/') + 1)) : '';
  const { file } = model.report;
  const entries = await model.list(resolve(dirname(file), readPath(`${folder}"`)));
  const fits = (name: string): boolean => {
    const extension = extname(name).toLowerCase();
    return rule === 'Import'
      ? !NOT_INSTANCES.includes(extension) && (folder.length > 1 || name !== basename(file))
      : TABLES.includes(extension);
  };
  return entries
    .filter(({ name, isFolder }) => !name.startsWith('.') && (isFolder || fits(name)))
    .sort((a, b) => Number(a.isFolder) - Number(b.isFolder))
    .map(({ name, isFolder }) => {
      const label = isFolder ? `${name}/` : name;
      const inside = label.replaceAll('"', '\\"');
      return {
        label,
        kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File,
        text: isQuoted ? inside : `"${inside}"`,
        command: isFolder && isQuoted ? SUGGEST_AGAIN : undefined,
        quotable: true,
        keep: folder.length,
      };
    });
}
