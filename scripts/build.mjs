// Bundles every entry point into dist/, which is all that the package and the extension ship.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { generateLanguage } from './generate-language.mjs';
import { writeLibraryEntries } from './write-library-entries.mjs';
import { writeNotices } from './write-notices.mjs';

/** SheetJS is large. All bundles share one copy, which is not even parsed until a workbook is read. */
const sheetJsApart = {
  name: 'sheetjs-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^@e965\/xlsx$/ }, () => ({ path: 'sheetjs', namespace: 'apart' }));
    bundler.onResolve({ filter: /./, namespace: 'apart' }, ({ path }) => ({ path, external: true }));
    // An import of an external file would be hoisted to the start of the bundle.
    bundler.onLoad({ filter: /./, namespace: 'apart' }, () => ({
      contents: "module.exports = require('./sheetjs.cjs');",
    }));
  },
};

const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning', plugins: [sheetJsApart] };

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
const unboxedFields = { tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } } };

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
  { ...esm, ...unboxedFields, entryPoints: ['src/run/solver-worker.ts'], outfile: 'dist/solver-worker.js' },
  { ...esm, entryPoints: ['src/extension/solve/solve-process.ts'], outfile: 'dist/solve-process.js' },
  { ...commonJs, entryPoints: ['@e965/xlsx/xlsx.mjs'], outfile: 'dist/sheetjs.cjs', minify: true },
  // One line an entry point.
];

await generateLanguage();
mkdirSync('dist', { recursive: true });
copyFileSync(createRequire(import.meta.url).resolve('highs/runtime'), 'dist/highs.wasm');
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
