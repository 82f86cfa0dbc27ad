// What the npm package and the .vsix carry. `npm run test:install` installs the former for real.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/files.mjs';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const notices = read('dist/THIRD-PARTY-NOTICES.txt')
  .split(/^={80}\n/m)
  .slice(1);
const headings = notices.map((notice) => notice.split('\n')[0]);
const bundles = readdirSync(join(ROOT, 'dist')).filter((name) => /\.c?js$/.test(name));

test('everything is bundled, so nothing is a dependency', () => {
  expect(Object.keys(manifest).filter((key) => /dependencies$/i.test(key))).toEqual(['devDependencies']);
});

test('each package that a bundle names has a notice', () => {
  const named = bundles.flatMap((name) => [
    ...read('dist', name).matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm),
  ]);
  const packages = [...new Set(named.map(([, name]) => name))];
  expect(packages).toContain('langium');
  expect(headings.map((heading) => heading.split(' ')[0])).toEqual(expect.arrayContaining(packages));
});

test.each(['@e965/xlsx ', 'uplot ', 'ssf, inside @e965/xlsx', 'path-scurry, inside glob'])(
  'minified and vendored code has a notice too: %s',
  (start) => expect(headings.filter((heading) => heading.startsWith(start))).toHaveLength(1),
);

test('each notice under the MIT licence has its terms', () => {
  const bare = notices.filter(
    (notice) => /^.*\(MIT\)/.test(notice) && !notice.includes('Permission is hereby granted'),
  );
  expect(bare).toEqual([]);
});

test('SheetJS is in one bundle alone', () => {
  expect(bundles.filter((name) => read('dist', name).includes('SheetJS'))).toEqual(['sheetjs.cjs']);
});

test('the icon is a PNG of at least the 128 pixels that VS Code asks for', () => {
  const icon = readFileSync(join(ROOT, manifest.icon));
  expect(icon.toString('latin1', 1, 4)).toBe('PNG');
  expect(Math.min(icon.readUInt32BE(16), icon.readUInt32BE(20))).toBeGreaterThanOrEqual(128);
});
