// Runs the CommonJS bundles in dist/. Parsing and compiling them would take longer than a tiny proof, so the build
// leaves V8's bytecode beside each. Under another Node there is none, and the bundle is compiled as any script is.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Script } from 'node:vm';

type Require = (id: string) => unknown;

const modules = new Map<string, { exports: unknown }>();

/** The file holds the bundle's source, and then its bytecode. */
export const bytecodePath = (path: string): string => `${path}.${process.version}-${process.arch}.bytecode`;

/** V8 itself compares only the length of the source, and would run the bytecode of a bundle that has since changed. */
function bytecodeOf(path: string, source: Buffer): Buffer | undefined {
  try {
    const stored = readFileSync(bytecodePath(path));
    return source.equals(stored.subarray(0, source.length)) ? stored.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

export function compileBundle(path: string, source: Buffer): Script {
  const code = `(function (module, exports, require, __dirname, __filename) {${source.toString()}\n})`;
  return new Script(code, { filename: path, cachedData: bytecodeOf(path, source) });
}

/** The exports of a bundle, which runs once. The bundles that it requires are run in the same way. */
export function runBundle(name: string): unknown {
  const known = modules.get(name);
  if (known) return known.exports;
  const path = join(BUNDLE_DIRECTORY, name);
  const module = { exports: {} };
  const requireBuiltIn = createRequire(path);
  const require: Require = (id) => (id.startsWith('./') ? runBundle(id.slice(2)) : requireBuiltIn(id));
  compileBundle(path, readFileSync(path)).runInThisContext()(module, module.exports, require, BUNDLE_DIRECTORY, path);
  modules.set(name, module);
  return module.exports;
}
