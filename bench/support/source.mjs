import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** Imports a part of the source that the library does not export. */
export async function importSource(entry) {
  const outfile = join('bench/out/source', `${entry.replaceAll('/', '-')}.mjs`);
  await build({ entryPoints: [entry], outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  return import(pathToFileURL(outfile).href);
}
