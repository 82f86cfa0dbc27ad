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

/**
 * A function is validated when it is first called, and a module keeps the budget that it was made under. The flags
 * are put back, since V8 would otherwise refuse all stored bytecode in the process, Node's own included.
 */
function compile(): WebAssembly.Module {
  const bytes = readFileSync(join(BUNDLE_DIRECTORY, 'highs.wasm'));
  // Electron sets V8 up in its own way, and the editor does not wait for a process to exit.
  if (process.versions.electron) return new WebAssembly.Module(bytes);
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET} --wasm-lazy-validation`);
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString(`--wasm-tiering-budget=${USUAL_TIERING_BUDGET} --no-wasm-lazy-validation`);
  }
}

/** Emscripten's `instantiateWasm`. */
export function instantiateHighs(
  imports: WebAssembly.Imports,
  receive: (instance: WebAssembly.Instance) => void,
): void {
  receive(new WebAssembly.Instance(compile(), imports));
}
