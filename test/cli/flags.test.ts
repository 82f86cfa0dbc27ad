import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { define as defineBatch } from '../../src/cli/batch.js';
import { define as defineCheck } from '../../src/cli/check.js';
import { addOptionFlags, addOverrideFlags, flagName, optionsFrom, overridesFrom } from '../../src/cli/flags.js';
import { define as defineReport } from '../../src/cli/report.js';
import { define as defineSolve } from '../../src/cli/solve.js';
import { OPTION_TABLE } from '../../src/model/options.js';

const page = (name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8');

function parse(...args) {
  const command = new Command().exitOverride().configureOutput({ outputError() {} });
  const flags = addOverrideFlags(addOptionFlags(command)).parse(args, { from: 'user' }).opts();
  return { ...optionsFrom(flags), ...overridesFrom(flags) };
}

function flagsOf(define) {
  const command = new Command();
  define(command);
  return command.options.map(({ long }) => long);
}

test('every word of the option table is a value of its flag, and no flag has a default', () => {
  expect(parse()).toEqual({});
  for (const spec of OPTION_TABLE) {
    for (const word of Object.keys(spec.choices ?? {}))
      expect(parse(flagName(spec), word)).toEqual({ [spec.key]: word });
  }
});

test.each([
  ['--time-limit', '1.5', { timeLimit: 1.5 }],
  ['--time-limit', '2 min', { timeLimit: 120 }],
  ['--gap', '0.5%', { gap: 0.5 }],
  ['--wentges', '.8', { wentges: 0.8 }],
  ['--goal', 'BOUND', { goal: 'bound' }],
  ['--vehicles', '3', { vehicles: { rule: 'at-most', count: 3 } }],
  ['--vehicles', 'Exactly 3', { vehicles: { rule: 'exactly', count: 3 } }],
  ['--vehicles', 'unlimited', { vehicles: { rule: 'unlimited' } }],
])('%s %s', (flag, text, expected) => expect(parse(flag, text)).toEqual(expected));

test.each([
  ['--time-limit', ''],
  ['--time-limit', '5ms'],
  ['--time-limit', '1e999'],
  ['--seed', '0x10'],
  ['--threads', '1.5'],
  ['--wentges', '1'],
  ['--goal', 'constructor'],
  ['--vehicles', '2.5'],
  ['--capacity', '-1'],
  ['--rounding', 'even'],
])('%s "%s" is refused', (flag, text) => expect(() => parse(flag, text)).toThrow(flag));

test('batch takes every flag of solve', () => {
  expect(flagsOf(defineBatch)).toEqual(expect.arrayContaining(flagsOf(defineSolve)));
});

test.each([
  ['solve', defineSolve, 'cli'],
  ['check', defineCheck, 'cli'],
  ['batch', defineBatch, 'batch'],
  ['report', defineReport, 'batch'],
])('every flag of %s is documented', (_, define, name) => {
  const text = page(name) + page('options');
  expect(flagsOf(define).filter((flag) => !text.includes(`\`${flag}`))).toEqual([]);
});

test('docs/options.md says what the option table says', () => {
  const rows = page('options')
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
  const code = (text) => `\`${text}\``;
  const options = OPTION_TABLE.map((spec) => [
    ...[spec.name, flagName(spec), spec.key].map(code),
    spec.default === undefined ? 'the cores' : code(spec.default),
    spec.meaning,
  ]);
  const values = OPTION_TABLE.flatMap(({ name, choices = {}, number }) => [
    ...Object.entries(choices).map(([word, meaning]) => [code(name), code(word), meaning]),
    ...(number ? [[code(name), number.expected, expect.any(String)]] : []),
  ]);
  expect(rows.slice(0, options.length + values.length)).toEqual([...options, ...values]);
});
