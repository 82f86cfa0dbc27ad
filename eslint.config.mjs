import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

const vscode = { regex: '^vscode$', message: 'Only src/extension imports vscode.' };
const noInputOutput = { regex: '^node:(fs|child_process|net|http)', message: 'This layer does no I/O.' };
const layers = (names, message) => ({ regex: `(^|/)\\.\\./(${names.join('|')})/`, message });
const restrict = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const outerLayers = ['cli', 'extension', 'panel', 'language-server', 'load', 'run', 'export', 'batch', 'compare'];
const solverRules = [vscode, noInputOutput, layers([...outerLayers, 'formats'], 'The solver imports only model.')];

export default ts.config(
  { ignores: ['dist', 'src/language/generated', 'bench/out', '.vscode-test'] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // VS Code 1.100 loads a test suite with require.
  { files: ['test/extension-suite/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.ts', 'language-server/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  { ...restrict(['src/**', 'language-server/**'], vscode), ignores: ['src/extension/**'] },
  restrict(
    ['src/model/**'],
    vscode,
    noInputOutput,
    layers([...outerLayers, 'formats', 'solver'], 'model imports nothing of ours.'),
  ),
  restrict(['src/formats/**'], vscode, layers([...outerLayers, 'solver'], 'formats imports only model.')),
  restrict(['src/solver/**'], ...solverRules),
  restrict(
    ['src/solver/generation/**', 'src/solver/tree/**', 'src/solver/lp/**'],
    ...solverRules,
    layers(['routing', 'location'], 'This layer knows columns, rows and duals, and neither routes nor facilities.'),
  ),
);
