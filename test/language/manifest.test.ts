import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { settingsSchema } from '../../src/extension/editor/settings-schema.js';
import { brief, check } from './check.js';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { contributes } = read('package.json');

test('the settings are those of the option table; if not, run `npm run settings`', () => {
  expect(contributes.configuration).toEqual(settingsSchema());
});

test("the walkthrough's pages and commands exist", () => {
  const commands = contributes.commands.map(({ command }) => command);
  for (const { media, description } of contributes.walkthroughs[0].steps) {
    expect(existsSync(media.markdown)).toBe(true);
    for (const [, command] of description.matchAll(/command:([\w.]+)/g)) expect(commands).toContain(command);
  }
});

test.each(Object.entries(read(contributes.snippets[0].path)))(
  'the snippet %s is a sound model',
  async (_, { body }) => {
    const text = body.join('\n').replace(/\$\{\d:(.*?)\}|\$\d/g, '$1');
    expect(brief(await check(text, { 'stops.csv': 'name,latitude,longitude,demand\nA,52,5,1\n' }))).toEqual([]);
  },
);
