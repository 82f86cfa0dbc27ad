// In every folder, its files and its subfolders, each subfolder taken as a whole, must have an order in which each
// imports only earlier ones. A circle of files shows as such a circle in the deepest folder that holds them all.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { importRule, importsOf, projectPath, ROOT } from './imports.mjs';

/** An editor keeps ESLint running while files change. */
const GRAPH_LIFETIME_MILLISECONDS = 30_000;

/** The two entries of one folder, files or subfolders, that an import leads from and to. */
function siblingsOf(file, imported) {
  // language-server/ ranks as one of the folders of src/.
  const paths = [file, imported].map((path) => path.replace(/^src\//, '').split('/'));
  const fork = paths[0].findIndex((part, depth) => part !== paths[1][depth]);
  return fork < 0 ? [file, imported] : paths.map((parts) => parts.slice(0, fork + 1).join('/'));
}

/** For each entry, the siblings that it imports, each with one import that shows it. */
function readGraph(roots) {
  const graph = new Map();
  const files = roots.flatMap((root) =>
    readdirSync(join(ROOT, root), { recursive: true }).map((name) => projectPath(join(ROOT, root, name))),
  );
  for (const file of files.filter((name) => name.endsWith('.ts'))) {
    for (const { path } of importsOf(file, readFileSync(join(ROOT, file), 'utf8'))) {
      if (!path) continue;
      const [from, to] = siblingsOf(file, path);
      graph.set(from, (graph.get(from) ?? new Map()).set(to, `${file} imports ${path}`));
    }
  }
  return graph;
}

/** The fewest imports that lead from one entry to another. */
function wayBetween(graph, start, goal) {
  const ways = new Map([[start, []]]);
  for (const [entry, way] of ways) {
    if (entry === goal) return way;
    for (const [next, step] of graph.get(entry) ?? []) if (!ways.has(next)) ways.set(next, [...way, step]);
  }
  return undefined;
}

let known = { until: 0 };

export const noCircles = importRule((file, { path }, { roots }) => {
  if (!path) return undefined;
  if (Date.now() > known.until) known = { graph: readGraph(roots), until: Date.now() + GRAPH_LIFETIME_MILLISECONDS };
  const [from, to] = siblingsOf(file, path);
  const back = wayBetween(known.graph, to, from);
  return back && `${from} and ${to} are in an import circle: ${back.join('; ')}.`;
});
