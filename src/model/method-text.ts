// What really ran, in the words of the terminal and the panel.
import type { Options } from './options.js';
import type { SolveResult } from './result.js';

type Ran = Pick<SolveResult, 'method' | 'options'>;

/** Such as "heuristic, column generation (stabilization detour), cuts"; empty if nothing ran or it is not known. */
export function describeMethod({ method = [], options }: Ran): string {
  const generation = `column generation${options ? ` (stabilization ${options.stabilization})` : ''}`;
  return method.map((stage) => (stage === 'column-generation' ? generation : stage)).join(', ');
}

/** False for an option of a stage that did not run. A stored result that has no `method` cannot tell. */
export function playedPart(key: keyof Options, { method, options }: Ran): boolean {
  if (!method) return true;
  const hadMaster = method.includes('column-generation');
  if (key === 'detours') return hadMaster && options?.stabilization === 'detour';
  if (key === 'engine') return hadMaster || method.includes('edges');
  return hadMaster || !['stabilization', 'pricing', 'start', 'wentges'].includes(key);
}
