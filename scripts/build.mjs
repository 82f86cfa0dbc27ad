// Bundles every entry point into dist/, which is all that the package and the extension ship.
import { copyFileSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { compileKernel } from './compile-kernel.mjs';
import { generateLanguage } from './generate-language.mjs';
import { writeBytecode } from './write-bytecode.mjs';
import { writeLaunchers } from './write-launchers.mjs';
import { writeLibraryTypes } from './write-library-types.mjs';
import { writeNotices } from './write-notices.mjs';

const { resolve } = createRequire(import.meta.url);

/** Large libraries that few runs need. Each is a bundle of its own, which is not even read until it is imported. */
const LIBRARIES = [
  { filter: /^@e965\/xlsx$/, entry: '@e965/xlsx/xlsx.mjs', file: 'sheetjs.cjs', minify: true },
  { filter: /^javascript-lp-solver$/, entry: resolve('javascript-lp-solver'), file: 'lp-solver.cjs' },
  { filter: /^papaparse$/, entry: 'papaparse', file: 'papaparse.cjs' },
  { filter: /^glob$/, entry: 'glob', file: 'glob.cjs' },
];
/** Parts of Detour that a process which solves keeps apart too. Only plain data may pass between a part and the rest. */
const PARTS = [
  { filter: /\/language\/load-model\.js$/, entry: 'src/language/load-model.ts', file: 'language.cjs' },
  // A launcher starts a thread through it before the rest is read.
  { filter: /\/workers\.js$/, entry: 'src/run/workers.ts', file: 'workers.cjs' },
];

const leavingOut = (others) => ({
  name: 'bundles-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: 'apart' }, ({ path }) => ({ path, external: true }));
    for (const { filter, file } of others) {
      bundler.onResolve({ filter }, ({ kind }) => (kind === 'entry-point' ? null : { path: file, namespace: 'apart' }));
    }
    // An import of an external file would be hoisted to the start of the bundle.
    bundler.onLoad({ filter: /./, namespace: 'apart' }, ({ path }) => ({
      contents: `module.exports = require('./${path}');`,
    }));
  },
});

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  plugins: [leavingOut(LIBRARIES)],
};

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
const commonJs = {
  ...common,
  format: 'cjs',
  define: { BUNDLE_DIRECTORY: '__dirname' },
  // A script that is run from bytecode can require, but not import.
  supported: { 'dynamic-import': false },
  alias: { highs: resolve('highs') },
};

const inParts = { plugins: [leavingOut([...LIBRARIES, ...PARTS])] };

const browser = { ...common, platform: 'browser', target: 'es2023', format: 'iife', minify: true };

// A field that starts as undefined loses its type in V8, which then checks it at each use in the solver's loops.
const unboxedFields = { tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, strict: true } } };

const bundles = [
  { ...commonJs, entryPoints: ['src/run/bundles.ts'], outfile: 'dist/bundles.cjs' },
  { ...commonJs, ...inParts, entryPoints: ['src/cli/main.ts'], outfile: 'dist/command.cjs' },
  { ...commonJs, ...inParts, entryPoints: ['src/index.ts'], outfile: 'dist/library.cjs' },
  { ...commonJs, ...inParts, entryPoints: ['src/batch/child.ts'], outfile: 'dist/batch-child.cjs' },
  { ...commonJs, ...inParts, entryPoints: ['src/cli/load-worker.ts'], outfile: 'dist/load-worker.cjs' },
  { ...commonJs, ...unboxedFields, entryPoints: ['src/run/solver-worker.ts'], outfile: 'dist/solver.cjs' },
  { ...commonJs, entryPoints: ['src/extension/extension.ts'], outfile: 'dist/extension.cjs', external: ['vscode'] },
  { ...browser, entryPoints: ['src/panel/main.ts'], outfile: 'dist/panel.js' },
  { ...browser, entryPoints: ['src/panel/panel.css'], outfile: 'dist/panel.css' },
  { ...commonJs, entryPoints: ['language-server/main.ts'], outfile: 'dist/language-server.cjs' },
  { ...esm, ...inParts, entryPoints: ['src/extension/solve/solve-process.ts'], outfile: 'dist/solve-process.js' },
  // One line an entry point.
  ...[...LIBRARIES, ...PARTS].map(({ entry, file, minify }) => ({
    ...commonJs,
    entryPoints: [entry],
    outfile: `dist/${file}`,
    minify,
  })),
];

await generateLanguage();
await compileKernel();
mkdirSync('dist', { recursive: true });
copyFileSync(resolve('highs/runtime'), 'dist/highs.wasm');
const results = await Promise.all(bundles.map((bundle) => build({ ...bundle, metafile: true })));
writeLibraryTypes();
writeNotices(
  results.map(({ metafile }) => metafile),
  'dist/THIRD-PARTY-NOTICES.txt',
);
const written = new Set([
  ...bundles.map(({ outfile }) => outfile),
  ...writeLaunchers(),
  ...['command', 'library', 'language', 'solver'].map((name) => writeBytecode(`dist/${name}.cjs`)),
]);

// The code of earlier builds, and bytecode for another Node, would pile up and be shipped.
for (const name of readdirSync('dist')) {
  if (/\.(c?js|bytecode)$/.test(name) && !written.has(`dist/${name}`)) rmSync(`dist/${name}`);
}
