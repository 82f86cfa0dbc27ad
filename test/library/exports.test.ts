import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';

const require = createRequire(import.meta.url);

// Whatever is exported is released for good, so a change to these lists is a decision.
test('the built library exports one function', async () => {
  expect(Object.keys(await import('../../dist/index.js'))).toEqual(['solve']);
  expect(Object.keys(require('detour-solver'))).toEqual(['solve']);
  expect(Object.keys(require('../../package.json').exports)).toEqual(['.', './package.json']);
});

test('and these types', () => {
  const declarations = readFileSync(new URL('../../dist/types/index.d.ts', import.meta.url), 'utf8');
  const names = [...declarations.matchAll(/^export (?:type )?(\*|\{.*\})/gm)].flatMap(([, list]) =>
    list.match(/\*|\w+/g),
  );
  expect(names.sort().join(' ')).toBe(
    'Diagnostic FleetInput LocationInput RoutingInput SolveEvent SolveInput SolveOptions SolveResult solve',
  );
});
