import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { fromPanelSchema, toPanelSchema } from '../../src/panel/protocol.js';
import { parseResult } from '../../src/panel/result-schema.js';
import { AWKWARD_NAMES, locationProblem, madeUpResult, routingProblem } from './fixtures.js';

const routing = madeUpResult(routingProblem(12, { names: AWKWARD_NAMES }), { own: true });

describe('a saved result', () => {
  test.each([routing, madeUpResult(locationProblem(12, 4, { names: AWKWARD_NAMES }), { own: true })])(
    'reads back whole: $problem',
    (result) => {
      const text = JSON.stringify({ ...result, fromLaterVersion: 1 });
      expect(parseResult(text)).toEqual(JSON.parse(text));
      expect(Object.keys(parseResult(text).prices)).toEqual(expect.arrayContaining(AWKWARD_NAMES));
    },
  );

  test.each([
    [null, 'not written by Detour'],
    [{ name: 'a package' }, 'not written by Detour'],
    [{ ...routing, format: 2 }, 'newer version'],
    [{ ...routing, cost: '12' }, 'At cost'],
    [{ ...routing, history: [{ iteration: 1 }] }, 'At history.0.seconds'],
    [{ ...routing, routes: [{ stops: ['Nobody'], load: 1, cost: 1 }] }, 'names Nobody'],
    [{ ...routing, legs: [] }, 'legs do not match'],
    [{ ...routing, instance: { ...routing.instance, depots: [] } }, 'no depot'],
  ])('is refused with the reason: %#', (value, reason) => {
    expect(() => parseResult(JSON.stringify(value))).toThrow(reason);
  });
});

test('the extension accepts only the messages that the panel sends', () => {
  const select = { type: 'select', places: [{ kind: 'customer', index: 3 }], open: true };
  const good = [{ type: 'stop' }, select, { type: 'open-diagnostic', index: 0 }];
  const bad = [
    null,
    'stop',
    { type: 'run' },
    { type: 'export', path: 'a.csv' },
    { type: 'open-diagnostic', index: -1 },
    { ...select, places: [{ kind: 'file', index: 0 }] },
  ];
  expect([...good, ...bad].filter((message) => v.is(fromPanelSchema, message))).toEqual(good);
});

test('the panel accepts only the messages that the extension sends', () => {
  const state = { kind: 'solve', title: 'a', phase: 'done', stale: false, fault: null, results: [routing] };
  const update = { type: 'update', run: 0, patch: { cost: 3 }, points: [] };
  const good = [{ type: 'state', key: 'a', state }, update];
  const bad = [
    undefined,
    { type: 'state', key: 'a', state: { ...state, results: [] } },
    { ...update, patch: { cost: '<b>' } },
    { ...update, points: [{}] },
  ];
  expect([...good, ...bad].filter((message) => v.is(toPanelSchema, message))).toEqual(good);
});
