import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { expandWildcards } from '../../src/cli/wildcards.js';
import { scratch } from '../support/command-line.mjs';

const NAMES = ['a1.vrp', 'a2.vrp', 'a[2].vrp', 'b.sol', '.hidden.vrp', 'Orders [old]/c.vrp', 'x/y/d.vrp'];

test.each([
  ['*.vrp', ['a1.vrp', 'a2.vrp', 'a[2].vrp']],
  ['a?.vrp', ['a1.vrp', 'a2.vrp']],
  ['a[1-2].vrp', ['a1.vrp', 'a2.vrp']],
  ['a[2].vrp', ['a[2].vrp']],
  ['Orders [old]/*.vrp', ['Orders [old]/c.vrp']],
  ['x/**/*.vrp', ['x/y/d.vrp']],
  ['missing.vrp', ['missing.vrp']],
])('%s stands for %j', async (pattern, expected) => {
  const folder = scratch(Object.fromEntries(NAMES.map((name) => [name, ''])));
  const paths = await expandWildcards([join(folder, pattern)]);
  expect(paths.map((path) => relative(folder, path))).toEqual(expected);
});
