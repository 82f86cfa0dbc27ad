// Bundles every entry point into dist/, which is all that the package and the extension ship.
import { copyFileSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const common = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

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

const bundles = [
  // One line an entry point.
];

mkdirSync('dist', { recursive: true });
copyFileSync(createRequire(import.meta.url).resolve('highs/runtime'), 'dist/highs.wasm');
await Promise.all(bundles.map((bundle) => build(bundle)));
