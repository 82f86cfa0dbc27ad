// Which libraries went into the bundles, those that another package carries inside it included.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const PACKAGE = /^(.*node_modules\/((?:@[^/]+\/)?[^/]+))\//;

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

export const manifestOf = (folder) => readJson(join(folder, 'package.json'));

/** A package that is itself a bundle names its parts in its source map. */
function namedBySourceMap(input) {
  const sources = existsSync(`${input}.map`) ? (readJson(`${input}.map`).sources ?? []) : [];
  return sources.flatMap((source) => PACKAGE.exec(source)?.[2] ?? []);
}

/** A copy is kept in a folder with the name of what it was copied from, which stays a dependency. */
function namedByFolder(input, folder) {
  const { dependencies, devDependencies } = manifestOf(folder);
  const known = { ...dependencies, ...devDependencies };
  return dirname(input.slice(folder.length + 1))
    .split('/')
    .filter((name) => Object.hasOwn(known, name));
}

/** For the folder of each package among these files, the names of the other libraries that the files hold. */
export function findLibraries(inputs) {
  const packages = new Map();
  for (const input of inputs) {
    const [, folder, name] = PACKAGE.exec(input) ?? [];
    if (!folder) continue;
    const vendored = [...namedBySourceMap(input), ...namedByFolder(input, folder)].filter((other) => other !== name);
    packages.set(folder, new Set([...(packages.get(folder) ?? []), ...vendored]));
  }
  return packages;
}

/** The installed package that Node would give the one in `folder`, if there is one. */
export function installedFor(folder, name) {
  const candidate = join(folder, 'node_modules', name);
  if (existsSync(candidate)) return candidate;
  return dirname(folder) === folder ? undefined : installedFor(dirname(folder), name);
}
