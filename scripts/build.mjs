// Bundles every entry point into dist/, which is all that the package and the extension ship.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { generateLanguage } from './generate-language.mjs';
import { writeLibraryEntries } from './write-library-entries.mjs';
import { writeNotices } from './write-notices.mjs';

const { resolve } = createRequire(import.meta.url);

/** Large libraries that few runs need. All bundles share one copy of each, which is not even parsed until it is used. */
const APART = [
  { name: '@e965/xlsx', entry: '@e965/xlsx/xlsx.mjs', file: 'sheetjs.cjs' },
  { name: 'javascript-lp-solver', entry: resolve('javascript-lp-solver'), file: 'lp-solver.cjs' },
];

const librariesApart = {
  name: 'libraries-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: 'apart' }, ({ path }) => ({ path, external: true }));
    for (const { name, file } of APART) {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, () => ({ path: file, namespace: 'apart' }));
    }
    // An import of an external file would be hoisted to the start of the bundle.
    bundler.onLoad({ filter: /./, namespace: 'apart' }, ({ path }) => ({
      contents: `module.exports = require('./${path}');`,
    }));
  },
};

const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning', plugins: [librariesApart] };

const esm = {
  ...common,
  format: 'esm',
  // Bundled CommonJS libraries still call require.
  banner: {
    js: [
      "import { createRequire as __createRequire } from 'node:module';",
      "import { fileURLToPath as __fileURLToPath } from 'node:url';",
      'const require = __createRequire(import.meta.url);',
      "const BUNDLE_DIRECTORY = __fileURLToPath(new URL('.', import.meta.url));",
    ].join('\n'),
  },
};
const commonJs = { ...common, format: 'cjs', define: { BUNDLE_DIRECTORY: '__dirname' } };

// Chunks lie beside their entry points, since each takes BUNDLE_DIRECTORY from its own place.
const split = { ...esm, splitting: true, outdir: 'dist', chunkNames: 'chunk-[hash]', metafile: true };

const browser = { ...common, platform: 'browser', target: 'es2023', format: 'iife', minify: true };

// A field that starts as undefined loses its type in V8, which then checks it at each use in the solver's loops.
const unboxedFields = { tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, strict: true } } };

const bundles = [
  {
    ...split,
    entryPoints: {
      cli: 'src/cli/main.ts',
      index: 'src/index.ts',
      'batch-child': 'src/batch/child.ts',
      'load-worker': 'src/cli/load-worker.ts',
    },
  },
  { ...commonJs, entryPoints: ['src/extension/extension.ts'], outfile: 'dist/extension.cjs', external: ['vscode'] },
  { ...browser, entryPoints: ['src/panel/main.ts'], outfile: 'dist/panel.js' },
  { ...browser, entryPoints: ['src/panel/panel.css'], outfile: 'dist/panel.css' },
  { ...commonJs, entryPoints: ['language-server/main.ts'], outfile: 'dist/language-server.cjs' },
  // As CommonJS throughout, the thread never starts Node's loader of ES modules.
  {
    ...commonJs,
    ...unboxedFields,
    alias: { highs: resolve('highs') },
    entryPoints: ['src/run/solver-worker.ts'],
    outfile: 'dist/solver-worker.cjs',
  },
  { ...esm, entryPoints: ['src/extension/solve/solve-process.ts'], outfile: 'dist/solve-process.js' },
  ...APART.map(({ entry, file }) => ({
    ...commonJs,
    plugins: [],
    entryPoints: [entry],
    outfile: `dist/${file}`,
    minify: true,
  })),
  // One line an entry point.
];

await generateLanguage();
mkdirSync('dist', { recursive: true });
copyFileSync(resolve('highs/runtime'), 'dist/highs.wasm');
const results = await Promise.all(bundles.map((bundle) => build({ ...bundle, metafile: true })));
writeLibraryEntries();
writeNotices(
  results.map(({ metafile }) => metafile),
  'dist/THIRD-PARTY-NOTICES.txt',
);

// A chunk is named by its contents, so those of earlier builds would pile up and be shipped.
const written = new Set(results.flatMap(({ metafile }) => Object.keys(metafile?.outputs ?? {})));
for (const name of readdirSync('dist')) {
  if (name.startsWith('chunk-') && !written.has(`dist/${name}`)) rmSync(`dist/${name}`);
}
