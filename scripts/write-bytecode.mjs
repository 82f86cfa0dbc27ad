import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';

/** Compiles every function of a bundle for src/run/bundles.ts, and gives the path of the file that it wrote. */
export function writeBytecode(path) {
  const { bytecodePath, compileBundle } = createRequire(import.meta.url)('../dist/bundles.cjs');
  const source = readFileSync(path);
  setFlagsFromString('--no-lazy');
  const script = compileBundle(path, source);
  // V8 accepts bytecode only under the flags with which it was stored.
  setFlagsFromString('--lazy');
  writeFileSync(bytecodePath(path), Buffer.concat([source, script.createCachedData()]));
  return bytecodePath(path);
}
