import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId.startsWith('imports/') });

/** The rules that fire if a file of the project had this text. */
async function firedBy(filePath, text) {
  const [{ messages }] = await eslint.lintText(text, { filePath });
  return messages.map(({ ruleId }) => ruleId.replace('imports/', ''));
}

const FORMS = [
  (name) => `import { a } from '${name}';`,
  (name) => `import type { A } from '${name}';`,
  (name) => `import '${name}';`,
  (name) => `export * from '${name}';`,
  (name) => `export const a = await import('${name}');`,
  (name) => `export type A = import('${name}').A;`,
];

test.each([
  ['src/load/load.ts', '../model/problem.js', []],
  ['src/cli/main.ts', '../../language-server/protocol.js', []],
  ['src/solver/lp/engine.ts', '../../formats/limits.js', ['layers']],
  ['src/batch/record.ts', '../library/types.js', ['layers']],
  ['src/library/solve.ts', '../../language-server/protocol.js', ['layers']],
  ['src/new-folder/file.ts', '../model/problem.js', ['layers']],
  ['src/solver/lp/engine.ts', 'node:fs/promises', ['layers']],
  ['src/language/load-model.ts', 'vscode-languageserver', ['layers']],
  ['src/panel/app.ts', 'vscode', ['layers']],
  ['src/panel/app.ts', '../compare/methods.js', ['layers', 'no-circles']],
  // Of files, by way of others.
  ['src/model/problem.ts', './model.js', ['no-circles']],
  // Of folders alone: no file leads back from the one imported.
  ['src/language/syntax/services.ts', '../layout/columns.js', ['no-circles']],
  // Of a subfolder and a file beside it.
  ['src/formats/table/units.ts', '../starter-model.js', ['no-circles']],
])('in %s, an import of %s fires %j, in whatever form', async (file, name, rules) => {
  for (const form of FORMS) expect(await firedBy(file, form(name))).toEqual(rules);
});

test('column generation may not know routes', async () => {
  expect(await firedBy('src/solver/generation/master.ts', "import '../routing/any.js';")).toContain('layers');
});

test('a computed import is refused, since it could lead anywhere', async () => {
  expect(await firedBy('src/load/load.ts', 'export const a = (name: string) => import(name);')).toEqual(['layers']);
});
