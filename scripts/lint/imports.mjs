import { posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** From the repository's root, with forward slashes. */
export const projectPath = (file) => relative(ROOT, file).replaceAll(sep, '/');

export const isWithin = (path, folder) => path === folder || path.startsWith(`${folder}/`);

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) return node.arguments[0];
  return undefined;
}

/**
 * Every import of a file: static, re-exported, dynamic, or of types only. `name` is as written, and absent where it
 * is computed. `path` is there for a file of ours.
 */
export function importsOf(file, text) {
  const source = ts.createSourceFile(file, text, { languageVersion: ts.ScriptTarget.Latest });
  const imports = [];
  const visit = (node) => {
    const specifier = specifierOf(node);
    if (specifier) {
      const name = ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
      const path = name?.startsWith('.') ? posix.join(posix.dirname(file), name).replace(/\.js$/, '.ts') : undefined;
      imports.push({ name, path, start: specifier.getStart(source), end: specifier.end });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return imports;
}

/** An ESLint rule that asks `faultOf(file, imported, options)` about each import, and reports its answer. */
export const importRule = (faultOf) => ({
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create: (context) => ({
    Program() {
      const { sourceCode, filename, options } = context;
      const file = projectPath(filename);
      for (const imported of importsOf(file, sourceCode.text)) {
        const message = faultOf(file, imported, options[0]);
        if (!message) continue;
        const [start, end] = [imported.start, imported.end].map((offset) => sourceCode.getLocFromIndex(offset));
        context.report({ loc: { start, end }, message });
      }
    },
  }),
});
