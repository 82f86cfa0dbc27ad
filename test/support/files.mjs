// Free of Vitest, so that the Windows tests can use it too.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

/** The results in a batch's folder, by their instance's path as seen from that folder. */
export function readBatch(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith('.json'));
  const records = names.map((name) => ({ name, ...JSON.parse(readFileSync(join(folder, name), 'utf8')) }));
  return Object.fromEntries(records.map((record) => [record.batch.file, record]));
}
