import { symlinkSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findInstances, takeShard } from '../../src/batch/find-instances.js';
import { recordPath } from '../../src/batch/record.js';
import { scratch } from '../support/command-line.mjs';
import { TWO_SITES, twoTrips } from '../support/instance-texts.mjs';

const INSTANCES = {
  'B.VRP': '',
  'a.cvrp': '',
  'cap.txt': ' 16 50 \r\n capacity 7500.\r\n',
  'cut.TXT': 'C101\r\n\r\nVEHICLE\r\nNUMBER     CAPACITY\r\n  25         200\r\n',
  'deep/er/w.sscflp': '',
  p1: TWO_SITES,
  'wide.dat': Buffer.from(`\ufeff${twoTrips()}`, 'utf16le'),
};
const OTHERS = {
  'a.sol': '',
  'a.vrp~': twoTrips(),
  'km.csv': '1 2 3',
  LICENSE: 'MIT',
  'notes.txt': '3 depots',
  'r.json': '{}',
};

test('a folder gives its instances and passes over the rest', () => {
  const folder = scratch({ ...INSTANCES, ...OTHERS, '.git/x.vrp': '', '._a.cvrp': '' });
  const { instances, others } = findInstances([folder]);
  expect(instances.map((file) => relative(folder, file))).toEqual(Object.keys(INSTANCES));
  expect(others).toBe(Object.keys(OTHERS).length);
});

test('the list does not depend on the order or spelling of the arguments, and a loop of links ends', () => {
  const folder = scratch({ 'in/a.vrp': '', 'in/b.vrp': '', 'in/b.sol': '' });
  symlinkSync(join(folder, 'in'), join(folder, 'in/loop'));
  const found = (...paths) => findInstances(paths.map((path) => `${folder}/${path}`)).instances;
  expect(found('in')).toEqual([join(folder, 'in/a.vrp'), join(folder, 'in/b.vrp')]);
  expect(found('in/loop/b.vrp', 'in/b.sol', 'in/../in/a.vrp', 'in/b.vrp')).toEqual(found('in'));
});

test('shards hold each instance once, and differ in size by at most one', () => {
  const property = fc.property(fc.uniqueArray(fc.string()), fc.integer({ min: 1, max: 20 }), (list, count) => {
    const shards = Array.from({ length: count }, (_, at) => takeShard(list, { index: at + 1, count }));
    const sizes = shards.map(({ length }) => length);
    expect(shards.flat().sort()).toEqual([...list].sort());
    expect(Math.max(...sizes) - Math.min(...sizes)).toBeLessThanOrEqual(1);
  });
  fc.assert(property, { seed: 1 });
});

test('names of results are visible, fit a file system, and differ even where letter case does not count', () => {
  const files = ['a.vrp', 'A.vrp', 'x/a.vrp', 'a?vrp', 'a*vrp', '.a', '-a', '𠮷'.repeat(63), `${'𠮷'.repeat(62)}x`];
  const names = files.map((file) => basename(recordPath('/out', `/in/${file}`)));
  expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(files.length);
  for (const name of names) {
    expect(name).toMatch(/^[^.-][^?*]*\.json$/);
    expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
  }
});
