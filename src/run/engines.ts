import { join } from 'node:path';
import highsLibrary from 'highs';
import type { Options } from '../model/options.js';
import type { Engine } from '../solver/lp/engine.js';
import { highsEngine } from '../solver/lp/highs-engine.js';
import { javascriptEngine } from '../solver/lp/javascript-engine.js';
import type { Engines } from '../solver/problem-solver.js';

/** Its declarations describe the CommonJS build, whose default export lies one level deeper. */
const loadHighs = highsLibrary as unknown as typeof highsLibrary.default;

let highs: Promise<Engine> | undefined;

export async function loadEngines({ engine }: Pick<Options, 'engine'>): Promise<Engines> {
  const quiet = (): void => {};
  highs ??= loadHighs({ locateFile: (file) => join(BUNDLE_DIRECTORY, file), print: quiet, printErr: quiet }).then(
    highsEngine,
  );
  return { highs: await highs, chosen: engine === 'highs' ? await highs : javascriptEngine };
}
