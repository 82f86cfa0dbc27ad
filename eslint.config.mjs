import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { layers } from './scripts/lint/layers.mjs';
import { noCircles } from './scripts/lint/no-circles.mjs';

const inSource = (names) => names.split(' ').map((name) => `src/${name}`);

/** What each folder may import of ours, beside its own files. Anything else is refused. */
const LAYERS = {
  'src/version.ts': ['package.json'],
  'src/bundle-directory.d.ts': [],
  'src/model': [],
  'src/solver': inSource('model'),
  'src/formats': inSource('model'),
  'src/language': inSource('model formats'),
  'src/load': inSource('model formats language'),
  'src/run': inSource('model formats solver'),
  'src/panel': inSource('model'),
  'src/export': inSource('model formats panel'),
  'src/compare': inSource('model panel'),
  'src/batch': inSource('model formats load run panel export version.ts'),

  // The doors, which the folders above never import.
  'language-server': [...inSource('model formats language load'), 'snippets/models.json'],
  'src/library': inSource('model formats load run'),
  'src/index.ts': inSource('model library'),
  'src/cli': [...inSource('model formats load run export compare batch version.ts'), 'language-server'],
  'src/extension': [...inSource('model formats load run panel export'), 'language-server'],
};

/** Packages that only some folders may import. */
const PACKAGES = {
  'vscode|vscode-languageclient': inSource('extension'),
  'vscode-languageserver|langium/lsp': ['language-server'],
  'langium|chevrotain': ['src/language', 'language-server'],
  '(node:)?(fs|child_process|worker_threads|net|tls|dgram|https?|http2)': [
    ...inSource('load run export batch cli extension'),
    'language-server',
  ],
};

/** Within a layer. */
const WALLS = [
  {
    from: inSource('solver/generation solver/tree solver/lp'),
    to: inSource('solver/routing solver/location'),
    reason: 'This folder knows columns, rows and duals, and neither routes nor facilities.',
  },
];

export default ts.config(
  { ignores: ['dist', '**/generated', 'bench/out', '.vscode-test'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // VS Code 1.100 loads a test suite with require.
  { files: ['test/extension-suite/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', 'language-server/**/*.ts'],
    plugins: { imports: { rules: { layers, 'no-circles': noCircles } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'imports/layers': ['error', { layers: LAYERS, packages: PACKAGES, walls: WALLS }],
      'imports/no-circles': ['error', { roots: ['src', 'language-server'] }],
    },
  },
  {
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
);
