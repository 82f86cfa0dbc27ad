// Writes the library's types, for `import` and for `require`.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// Imported as a module, its nine megabytes would first be scanned for exports.
const ts = createRequire(import.meta.url)('typescript');

/** File by file, following only what the declarations import: far quicker than compiling the project. */
function declare(source, written) {
  if (written.has(source)) return;
  written.add(source);
  const fileName = join('src', source);
  const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
  if (diagnostics.length > 0) {
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  }
  const target = join('dist/types', source.replace(/\.ts$/, '.d.ts'));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, outputText);
  for (const { fileName: imported } of ts.preProcessFile(outputText).importedFiles) {
    declare(join(dirname(source), imported.replace(/\.js$/, '.ts')), written);
  }
}

export function writeLibraryTypes() {
  rmSync('dist/types', { recursive: true, force: true });
  declare('index.ts', new Set());
  const mode = "{ 'resolution-mode': 'import' }";
  writeFileSync(
    'dist/types/index.d.cts',
    `export type * from './index.js' with ${mode};\n` +
      `export declare const solve: typeof import('./index.js', { with: ${mode} }).solve;\n`,
  );
}
