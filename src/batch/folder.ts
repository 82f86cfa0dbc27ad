import { accessSync, constants, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileFault } from '../load/file-fault.js';
import { checkName, makeFolder, writeWhole } from '../load/write-file.js';
import { realFolder } from './real-paths.js';
import { recordPath, type BatchRecord } from './record.js';

const TEMPORARY = /^\.detour-[\da-f-]+\.tmp$/;
/** A younger temporary file may be another shard's write in flight, on a machine whose clock differs. */
const ABANDONED_MILLISECONDS = 60 * 60 * 1000;

function removeAbandonedWrites(folder: string): void {
  for (const name of readdirSync(folder).filter((name) => TEMPORARY.test(name))) {
    try {
      if (Date.now() - statSync(join(folder, name)).mtimeMs > ABANDONED_MILLISECONDS) rmSync(join(folder, name));
    } catch {
      // Another shard was quicker, or the file is another user's.
    }
  }
}

/** Makes the results' folder if need be, and gives its real path. */
export function prepareFolder(path: string): string {
  checkName(path);
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new FileFault(`Cannot write into ${path}: it is a file, and --out names a folder.`);
    }
    makeFolder(path);
    accessSync(path, constants.W_OK);
    removeAbandonedWrites(path);
    return realFolder(path);
  } catch (error) {
    throw FileFault.from(error, 'write', path);
  }
}

/** Rejects with a FileFault. */
export async function writeRecord(folder: string, instance: string, record: BatchRecord): Promise<void> {
  try {
    await writeWhole(recordPath(folder, instance), `${JSON.stringify(record)}\n`);
  } catch (error) {
    const advice = 'The earlier results are whole; once this is mended, run the same command again to go on.';
    throw new FileFault(`${(error as Error).message} ${advice}`);
  }
}
