import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';

/**
 * V8 optimises a function once it has run through this many bytes of code, and counts a call as its whole length.
 * Under the usual budget a dozen tiny LPs send HiGHS's largest functions to the optimiser, which takes most of a
 * second over them, and a process cannot exit until it has done.
 */
const TIERING_BUDGET = 100_000_000;
const USUAL_TIERING_BUDGET = parseInt(process.versions.v8) < 12 ? 1_800_000 : 13_000_000;

/** A module keeps the budget that it was made under. Left changed, the flag would void the code caches of the process. */
function compile(): WebAssembly.Module {
  const bytes = readFileSync(join(BUNDLE_DIRECTORY, 'highs.wasm'));
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET}`);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${USUAL_TIERING_BUDGET}`);
  }
}

/** Emscripten's `instantiateWasm`. */
export function instantiateHighs(
  imports: WebAssembly.Imports,
  receive: (instance: WebAssembly.Instance) => void,
): void {
  receive(new WebAssembly.Instance(compile(), imports));
}
