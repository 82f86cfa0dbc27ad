// Everything is bundled, so the licences of the bundled libraries must travel with dist/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

function notice(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|unlicense|copying|notice|third.?party)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  const heading = `${name} ${version} (${license ?? 'see below'})`;
  return [`${'='.repeat(80)}\n${heading}`, ...texts].join('\n\n');
}

/** Lists each package that one of esbuild's metafiles names as an input. */
export function writeNotices(metafiles, path) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap(
    (input) => input.match(/^(?:\(disabled\):)?(.*node_modules\/(?:@[^/]+\/)?[^/]+)/)?.[1] ?? [],
  );
  // highs.wasm is copied, not bundled.
  const notices = new Set([...new Set(['node_modules/highs', ...folders])].sort().map(notice));
  writeFileSync(path, `${['Detour includes these libraries.', ...notices].join('\n\n')}\n`);
}
