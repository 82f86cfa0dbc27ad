import { join } from 'node:path';
import highsLibrary from 'highs';
import type { Options } from '../model/options.js';
import type { Engine } from '../solver/lp/engine.js';
import { absentEngine, guardedEngine } from '../solver/lp/guarded-engine.js';
import { highsEngine } from '../solver/lp/highs-engine.js';
import { javascriptEngine } from '../solver/lp/javascript-engine.js';
import type { Engines } from '../solver/stages/problem-solver.js';

/** Its declarations describe the CommonJS build, whose default export lies one level deeper. */
const loadHighs = highsLibrary as unknown as typeof highsLibrary.default;

let highs: Promise<Engine> | undefined;

/** A HiGHS that has run out of memory is let go, and the next solve loads another. */
async function startHighs(): Promise<Engine> {
  const quiet = (): void => {};
  const forget = (): void => void (highs = undefined);
  try {
    const loaded = await loadHighs({
      locateFile: (file) => join(BUNDLE_DIRECTORY, file),
      print: quiet,
      printErr: quiet,
    });
    return guardedEngine(highsEngine(loaded), forget);
  } catch (error) {
    forget();
    if (/out of memory/i.test(String(error))) return absentEngine;
    throw error;
  }
}

export async function loadEngines({ engine }: Pick<Options, 'engine'>): Promise<Engines> {
  const loaded = await (highs ??= startHighs());
  return { highs: loaded, chosen: engine === 'highs' ? loaded : javascriptEngine };
}
