import { constants, mkdirSync, statSync, type BigIntStats, type Stats } from 'node:fs';
import { open, readlink, realpath, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { FileFault } from './file-fault.js';
import { replaceFile } from './replace-file.js';
import { windowsNameFault } from './windows-names.js';

/** Links and letter case give one file many names, so files are compared by identity. */
async function identity(path: string): Promise<string> {
  const ask = (name: string): Promise<BigIntStats> => stat(name, { bigint: true });
  // A path through a folder that is yet to be made, as in new/../a.vrp, shows its file only once resolved.
  const info = await ask(path)
    .catch(() => ask(resolve(path)))
    .catch(() => undefined);
  return info?.ino ? `${info.dev}:${info.ino}` : resolve(path);
}

/** Throws a FileFault for a name that the system cannot have. */
export function checkName(path: string): void {
  const fault = process.platform === 'win32' && windowsNameFault(path);
  if (fault) throw new FileFault(`Cannot write ${path}: ${fault}.`);
}

/** Throws a FileFault if `writeWhole` would refuse the path. Ask before long work, so that none is lost. */
export async function checkTarget(path: string, inputs: readonly string[]): Promise<void> {
  checkName(path);
  const [target, ...sources] = await Promise.all([path, ...inputs].map(identity));
  if (sources.includes(target)) throw new FileFault(`Cannot write ${path}: it is an input. Choose another name.`);
  const info = await stat(path).catch(() => undefined);
  if (info && !info.isFile()) {
    throw new FileFault(`Cannot write ${path}: it is ${info.isDirectory() ? 'a folder' : 'not an ordinary file'}.`);
  }
  // Elsewhere it is the folder's permissions that allow a file to be replaced.
  if (process.platform === 'win32' && info && !(info.mode & constants.S_IWUSR)) {
    throw new FileFault(`Cannot write ${path}: it is read-only.`);
  }
}

/** Windows refuses to make a drive's root, even where asked to make only what is missing. */
export function makeFolder(path: string): void {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) mkdirSync(path, { recursive: true });
}

/** Where a path's links lead, even if no file is there yet. */
async function followLinks(path: string): Promise<string> {
  try {
    return await realpath(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ELOOP') throw error;
    const next = await readlink(path).catch(() => undefined);
    return next === undefined ? path : followLinks(resolve(await realpath(dirname(path)), next));
  }
}

/** As far as is allowed: only root may give a file away, and some file systems have neither owners nor modes. */
async function copyAccess(handle: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await handle
    .chown(uid, gid)
    .catch(() => handle.chown(-1, gid))
    .catch(() => undefined);
  // The mode that a file is made with is cut down by the umask.
  await handle.chmod(mode).catch(() => undefined);
}

/** Writes a file whole or not at all, and never over an input. Missing folders are made. Throws a FileFault. */
export async function writeWhole(
  path: string,
  contents: string | Uint8Array,
  { inputs = [] }: { inputs?: readonly string[] } = {},
): Promise<void> {
  await checkTarget(path, inputs);
  let temporary: string | undefined;
  try {
    // A link stays a link, and an existing file keeps its owner and permissions.
    const target = await followLinks(path);
    const existing = await stat(target).catch(() => undefined);
    makeFolder(dirname(target));
    temporary = join(dirname(target), `.detour-${crypto.randomUUID()}.tmp`);
    const handle = await open(temporary, 'wx', existing?.mode);
    try {
      await handle.writeFile(contents);
      if (existing) await copyAccess(handle, existing);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await replaceFile(temporary, target);
  } catch (error) {
    if (temporary) await rm(temporary, { force: true }).catch(() => undefined);
    throw FileFault.from(error, 'write', path);
  }
}
