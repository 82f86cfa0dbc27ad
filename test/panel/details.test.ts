import { expect, test } from 'vitest';
import { resolveOptions } from '../../src/model/options.js';
import { emptyResult } from '../../src/model/result.js';
import { factsOf } from '../../src/panel/details.js';

const shown = (fields, flags = {}) => {
  const result = { ...emptyResult('optimal', 'cvrp', []), options: resolveOptions(1, flags), ...fields };
  return Object.fromEntries(factsOf(result, false).filter(([, value]) => value));
};

test('a run with no master names no stabilisation', () => {
  const facts = shown({ method: ['heuristic', 'edges'] });
  expect(facts).toEqual({
    Method: 'heuristic, edges',
    Options: 'goal optimal, protocol fast, engine highs, time limit 60, gap 0, seed 1, threads 1',
  });
  expect(shown({ method: ['heuristic', 'ascent'] }).Options).not.toContain('engine');
});

test('a run with a master names its stabilisation and where its columns came from', () => {
  const ran = { method: ['column-generation', 'cuts'], columns: { start: 0, pricer: 12, detour: 3 } };
  expect(shown(ran)).toMatchObject({
    Method: 'column generation (stabilization detour), cuts',
    Columns: '12 from the pricer, 3 from detours',
    Options: expect.stringContaining('stabilization detour, detours auto'),
  });
  expect(shown(ran, { stabilization: 'none' }).Options).not.toContain('detours');
});

test('a stored result that has no method keeps all its options', () => {
  expect(shown({ method: undefined, columns: undefined }).Options).toContain('stabilization detour');
});
