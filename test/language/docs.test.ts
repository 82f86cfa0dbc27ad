import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { HEADS } from '../../src/language/grammar/statements.js';
import { check } from './check.js';

// A `detour` block is a whole model. A `text` block after it lists its diagnostics, and else it has none.
// A second word after the fence names the block as a file, which the other models of the page may read.
describe.each(['docs/language.md', 'docs/diagnostics.md'])('%s', (page) => {
  const blocks = [...readFileSync(page, 'utf8').matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)];
  const files = Object.fromEntries(blocks.map(([, , name, text]) => [name, text]));
  const examples = blocks.flatMap(([, language, , text], index) =>
    language === 'detour' ? [[text, blocks[index + 1]?.[1] === 'text' ? blocks[index + 1][3] : '']] : [],
  );

  test.each(examples)('example %#', async (text, expected) => {
    const { diagnostics } = await check(text, files);
    const lines = diagnostics.map((one) => `${one.line}:${one.column} ${one.severity} ${one.code}: ${one.message}\n`);
    expect(lines.join('')).toBe(expected);
  });
});

test('every diagnostic code and every statement is documented', () => {
  const codes = readFileSync('src/model/diagnostic.ts', 'utf8')
    .split('export interface')[0]
    .match(/(?<=')[a-z-]+(?=')/g);
  expect(codes).toContain('cannot-pack');
  for (const code of codes) expect(readFileSync('docs/diagnostics.md', 'utf8')).toContain(`\`${code}\``);
  for (const { type: keyword } of HEADS) expect(readFileSync('docs/language.md', 'utf8')).toContain(`\`${keyword} `);
});
