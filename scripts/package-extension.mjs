// Writes the .vsix. One package.json serves npm and VS Code, so the extension's files are staged apart.
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';

await import('./set-up.mjs');
const { createVSIX } = await import('@vscode/vsce');

const NPM_ONLY = ['bin', 'files', 'exports', 'types', 'scripts', 'dependencies', 'devDependencies'];
const NOT_SHIPPED =
  /\.([cm]?ts|map|bytecode)$|^(cli|index|batch-child|load-worker|command|library|glob)\.c?js$|^types$/;

/** The files that the manifest names, each with its folder, which may hold what the file refers to. */
function contributedPaths(value) {
  if (typeof value === 'object') return Object.values(value ?? {}).flatMap(contributedPaths);
  if (typeof value !== 'string' || !/^[\w./-]+\.\w+$/.test(value) || !existsSync(value)) return [];
  return [dirname(value) === '.' ? value : dirname(value)];
}

/** The extension's page in VS Code can follow neither relative links nor relative images. */
function withoutRelativeLinks(markdown) {
  return markdown
    .replace(/<img\b[^>]*\bsrc="(?!https:)[^>]*>/g, '')
    .replace(/!\[[^\]]*\]\((?!https:)[^)]*\)\n*/g, '')
    .replace(/\[([^\]]*)\]\((?!https:|#)[^)]*\)/g, '$1');
}

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
for (const key of NPM_ONLY) delete manifest[key];
const packagePath = resolve(process.argv[2] ?? `${manifest.name}-${manifest.version}.vsix`);
const stage = mkdtempSync(join(tmpdir(), 'detour-vsix-'));
try {
  const paths = ['dist', 'examples', 'LICENSE', ...contributedPaths([manifest.contributes, manifest.icon])];
  for (const path of new Set(paths.filter(existsSync))) {
    cpSync(path, join(stage, path), { recursive: true, filter: (file) => !NOT_SHIPPED.test(basename(file)) });
  }
  const readme = existsSync('README.md') ? readFileSync('README.md', 'utf8') : manifest.description;
  writeFileSync(join(stage, 'README.md'), withoutRelativeLinks(readme));
  writeFileSync(join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
  writeFileSync(join(stage, '.vscodeignore'), '.vscodeignore\n');
  await createVSIX({ cwd: stage, packagePath, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(stage, { recursive: true });
}
