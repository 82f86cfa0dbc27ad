import { load } from '../load/load.js';
import { isAbort } from '../load/read-file.js';
import { unplacedError } from '../model/diagnostic.js';
import type { LoadResult } from '../model/model.js';
import { goalIn, OPTION_TABLE, optionFault, type Options } from '../model/options.js';
import { emptyResult, type SolveEvent, type SolveResult } from '../model/result.js';
import { solveModel } from '../run/solve-model.js';
import { loadObject } from './load-object.js';
import { CONTROLS, InputError, parse, TEXT, type Controls } from './schemas.js';
import type { SolveInput, SolveOptions } from './types.js';

/** The name of a text that has none. What it imports is looked for in the current folder. */
const UNNAMED = 'model';

function splitOptions(options: SolveOptions): { flags: Partial<Options>; controls: Controls } {
  if (typeof options !== 'object') throw new InputError([unplacedError('option', 'options must be an object.')]);
  const rest: Record<string, unknown> = { ...options };
  const flags: Record<string, unknown> = {};
  for (const spec of OPTION_TABLE) {
    const value = rest[spec.key];
    delete rest[spec.key];
    if (value === undefined) continue;
    // Quoted, since "must be a number, not 5" would be a riddle.
    const shown = typeof value === 'string' && spec.number && !Number.isNaN(Number(value)) ? `"${value}"` : value;
    const fault = optionFault({ ...spec, name: `options.${spec.key}` }, shown);
    if (fault) throw new InputError([unplacedError('option', fault)]);
    flags[spec.key] = value;
  }
  return { flags, controls: parse(CONTROLS, rest, 'options') };
}

async function loadInput(input: SolveInput, controls: Controls, flags: Partial<Options>): Promise<LoadResult> {
  const { vehicles, capacity, rounding, format, planFile, canRead, signal } = controls;
  const reading = { vehicles, capacity, rounding, format, planFile, canRead, signal, goal: goalIn(flags) };
  if (typeof input === 'string')
    return load(/[\r\n]/.test(input) ? { file: UNNAMED, text: input } : { file: input }, reading);
  if (typeof input !== 'object' || input === null || !('text' in input)) return loadObject(input, reading);
  const { text, file = UNNAMED } = parse(TEXT, input, 'input');
  return load({ file, text }, reading);
}

async function solveListening(loaded: LoadResult, flags: Partial<Options>, controls: Controls): Promise<SolveResult> {
  // A listener's error ends the solve and goes to the caller; thrown in a worker's handler, it would end the process.
  const failed = new AbortController();
  const onEvent = (event: SolveEvent): void => {
    try {
      if (!failed.signal.aborted) controls.onEvent?.(event);
    } catch (error) {
      failed.abort(error);
    }
  };
  const signal = controls.signal ? AbortSignal.any([controls.signal, failed.signal]) : failed.signal;
  const result = await solveModel(loaded, { flags, signal, onEvent });
  failed.signal.throwIfAborted();
  return result;
}

/**
 * Solves in worker threads, and resolves with what `detour solve --json` prints. Bad input gives the status `invalid`
 * and an abort gives the best so far; it rejects only on a fault in Detour, or with an error that `onEvent` threw.
 */
export async function solve(input: SolveInput, options: SolveOptions = {}): Promise<SolveResult> {
  try {
    const { flags, controls } = splitOptions(options);
    const loaded = await loadInput(input, controls, flags).catch((error: unknown) => {
      if (!isAbort(error)) throw error;
    });
    if (!loaded) return { ...emptyResult('unknown', null, []), stopReason: 'stopped' };
    return await solveListening(loaded, flags, controls);
  } catch (error) {
    if (error instanceof InputError) return emptyResult('invalid', null, error.diagnostics);
    throw error;
  }
}
