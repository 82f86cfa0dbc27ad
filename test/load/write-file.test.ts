import { chmodSync, chownSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { prepareFolder } from '../../src/batch/folder.js';
import { windowsNameFault } from '../../src/load/windows-names.js';
import { writeWhole } from '../../src/load/write-file.js';
import { scratch } from '../support/command-line.mjs';

// Windows denies making a drive's root, though it exists. Wine does not, so here every folder behaves like one.
vi.mock(import('node:fs'), async (original) => {
  const fs = await original();
  const mkdirSync = (path, options) => {
    if (fs.existsSync(path)) throw Object.assign(new Error('operation not permitted'), { code: 'EPERM' });
    return fs.mkdirSync(path, options);
  };
  return { ...fs, mkdirSync };
});

test('a folder that exists is not made again, for a file or for a batch', async () => {
  const folder = scratch();
  await writeWhole(join(folder, 'a'), 'new');
  expect(readFileSync(join(prepareFolder(folder), 'a'), 'utf8')).toBe('new');
});

function oldFile(): string {
  const file = join(scratch(), 'a');
  writeFileSync(file, 'old');
  return file;
}

describe.skipIf(process.platform === 'win32')('a rewritten file', () => {
  test.each(['600', '666', '775', '444'])('keeps the mode %s, whatever the umask', async (mode) => {
    const file = oldFile();
    chmodSync(file, mode);
    await writeWhole(file, 'new');
    expect([readFileSync(file, 'utf8'), (statSync(file).mode & 0o7777).toString(8)]).toEqual(['new', mode]);
  });

  test.skipIf(process.getuid?.() !== 0)('keeps its owner', async () => {
    const file = oldFile();
    chownSync(file, 1234, 5678);
    await writeWhole(file, 'new');
    expect(statSync(file)).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test.each([{ 'to/a': 'old' }, {}])('stays behind its link: %j', async (files) => {
    const folder = scratch(files);
    symlinkSync('to/a', join(folder, 'link'));
    await writeWhole(join(folder, 'link'), 'new');
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, 'to/a'), 'utf8')).toBe('new');
  });
});

test.each([
  ['C:\\plans\\auxiliary.csv', undefined],
  ['C:plan.csv', undefined],
  ['\\\\server\\share\\plan.csv', undefined],
  ['\\\\?\\C:\\plans\\plan.csv', undefined],
  ['plan 10:30.csv', 'on Windows, a name cannot hold :'],
  ['out/Con.csv', 'on Windows, Con.csv is the name of a device'],
])('the Windows name %s', (path, fault) => {
  expect(windowsNameFault(path)).toBe(fault);
});
