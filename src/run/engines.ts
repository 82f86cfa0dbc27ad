import highsLibrary from 'highs';
import type { Options } from '../model/options.js';
import type { Engine } from '../solver/lp/engine.js';
import { absentEngine, guardedEngine } from '../solver/lp/guarded-engine.js';
import { highsEngine } from '../solver/lp/highs-engine.js';
import type { Engines } from '../solver/stages/problem-solver.js';
import { instantiateHighs } from './highs-wasm.js';

/** Its declarations describe the CommonJS build, whose default export lies one level deeper. */
const loadHighs = highsLibrary as unknown as typeof highsLibrary.default;

let highs: Promise<Engine> | undefined;

/** A HiGHS that has run out of memory is let go, and the next solve loads another. */
async function startHighs(): Promise<Engine> {
  const quiet = (): void => {};
  const forget = (): void => void (highs = undefined);
  // Its declarations leave the hook out.
  const options = { instantiateWasm: instantiateHighs, print: quiet, printErr: quiet };
  try {
    const loaded = await loadHighs(options);
    return guardedEngine(highsEngine(loaded), forget);
  } catch (error) {
    forget();
    if (/out of memory/i.test(String(error))) return absentEngine;
    throw error;
  }
}

export async function loadEngines({ engine }: Pick<Options, 'engine'>): Promise<Engines> {
  const loaded = await (highs ??= startHighs());
  if (engine === 'highs') return { highs: loaded, chosen: loaded };
  return { highs: loaded, chosen: (await import('../solver/lp/javascript-engine.js')).javascriptEngine };
}
