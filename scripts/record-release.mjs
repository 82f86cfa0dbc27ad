// node scripts/record-release.mjs BUILT_CHECKOUT test/released/COMMIT
// Stores what that build makes of the folder's models/, for test/released to hold later versions to.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import { runDetour, surfaceOf } from '../test/released/surface.mjs';

const [root, folder] = process.argv.slice(2).map((path) => resolve(path));
const models = join(folder, 'models');

mkdirSync(join(folder, 'results'), { recursive: true });
for (const { name } of readdirSync(models, { withFileTypes: true }).filter((entry) => entry.isFile())) {
  const { stdout } = await runDetour(root, folder, ['solve', `models/${name}`, '--threads', '1', '--json']);
  writeFileSync(join(folder, 'results', `${parse(name).name}.json`), stdout);
}
await runDetour(root, folder, ['batch', 'models', '--out', 'batch', '--threads', '1']);
// A record's diagnostics name their files in full.
for (const record of readdirSync(join(folder, 'batch')).map((name) => join(folder, 'batch', name))) {
  writeFileSync(record, readFileSync(record, 'utf8').replaceAll(folder, '/home/planner'));
}
writeFileSync(join(folder, 'surface.txt'), `${(await surfaceOf(root, models)).join('\n')}\n`);
