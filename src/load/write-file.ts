import { randomUUID } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { mkdir, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { FileFault } from './file-fault.js';

/** Links and letter case give one file many names, so files are compared by identity. */
async function identity(path: string): Promise<string> {
  const ask = (name: string): Promise<BigIntStats> => stat(name, { bigint: true });
  // A path through a folder that is yet to be made, as in new/../a.vrp, shows its file only once resolved.
  const info = await ask(path)
    .catch(() => ask(resolve(path)))
    .catch(() => undefined);
  return info?.ino ? `${info.dev}:${info.ino}` : resolve(path);
}

/** Throws a FileFault if `writeWhole` would refuse the path. Ask before long work, so that none is lost. */
export async function checkTarget(path: string, inputs: readonly string[]): Promise<void> {
  const [target, ...sources] = await Promise.all([path, ...inputs].map(identity));
  if (sources.includes(target)) throw new FileFault(`Cannot write ${path}: it is an input. Choose another name.`);
  const info = await stat(path).catch(() => undefined);
  if (info && !info.isFile()) {
    throw new FileFault(`Cannot write ${path}: it is ${info.isDirectory() ? 'a folder' : 'not an ordinary file'}.`);
  }
}

/** Writes a file whole or not at all, and never over an input. Missing folders are made. Throws a FileFault. */
export async function writeWhole(
  path: string,
  contents: string | Uint8Array,
  { inputs = [] }: { inputs?: readonly string[] } = {},
): Promise<void> {
  await checkTarget(path, inputs);
  // A link stays a link, and an existing file keeps its permissions.
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const temporary = join(dirname(target), `.detour-${randomUUID()}.tmp`);
  try {
    await mkdir(dirname(target), { recursive: true });
    const handle = await open(temporary, 'wx', existing?.mode);
    try {
      await handle.writeFile(contents);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => undefined);
    throw FileFault.from(error, 'write', path);
  }
}
