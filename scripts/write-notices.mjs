// Everything is bundled, so the licences of the bundled libraries must travel with dist/.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findLibraries, installedFor, manifestOf } from './find-libraries.mjs';

/** By package, the libraries inside it that are not installed or leave no trace: a licence, then copyright lines. */
const LISTED = JSON.parse(readFileSync(new URL('vendored-libraries.json', import.meta.url), 'utf8'));

const section = (heading, texts) => [`${'='.repeat(80)}\n${heading}`, ...texts].join('\n\n');

const licenceTexts = (folder) =>
  readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|unlicense|copying|notice|third.?party)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());

/** The MIT licence asks for its own text in every copy. Detour's has it, after its title and copyright line. */
const termsOf = (licence) =>
  licence === 'MIT'
    ? readFileSync('LICENSE', 'utf8')
        .replace(/^[^]*?(?=Permission is)/, '')
        .trim()
    : `Used under the ${licence} licence: https://spdx.org/licenses/${licence}.html`;

function vendoredNotice(name, host, hostFolder) {
  const [licence, ...copyrights] = LISTED[host]?.[name] ?? [];
  if (licence) return section(`${name}, inside ${host} (${licence})`, [copyrights.join('\n'), termsOf(licence)]);
  const folder = installedFor(hostFolder, name);
  if (!folder) throw new Error(`${host} holds a copy of ${name}. Add its licence to scripts/vendored-libraries.json.`);
  return section(`${name}, inside ${host} (${manifestOf(folder).license})`, licenceTexts(folder));
}

function noticesOf(folder, found) {
  const { name, version, license } = manifestOf(folder);
  const vendored = [...new Set([...found, ...Object.keys(LISTED[name] ?? {})])].sort();
  return [
    section(`${name} ${version} (${license ?? 'see below'})`, licenceTexts(folder)),
    ...vendored.map((other) => vendoredNotice(other, name, folder)),
  ];
}

/** Lists each package that one of esbuild's metafiles names as an input, and the libraries inside it. */
export function writeNotices(metafiles, path) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const libraries = findLibraries(new Set(inputs.filter((input) => !input.startsWith('(disabled):'))));
  const notices = new Set([...libraries.keys()].sort().flatMap((folder) => noticesOf(folder, libraries.get(folder))));
  writeFileSync(path, `${['Detour includes these libraries.', ...notices].join('\n\n')}\n`);
}
