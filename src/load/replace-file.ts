import { rename, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** Three seconds in all: a virus scanner or an indexer lets go sooner, and Excel never does. */
const WAITS_MILLISECONDS = [10, 40, 100, 250, 600, 1000, 1000];

/** Windows answers "access is denied" both for a file that is open elsewhere and for a read-only one. */
async function isHeld({ code }: NodeJS.ErrnoException, target: string): Promise<boolean> {
  if (code === 'EBUSY') return true;
  if (process.platform !== 'win32' || (code !== 'EPERM' && code !== 'EACCES')) return false;
  const info = await stat(target).catch(() => undefined);
  return !info || (info.mode & 0o200) !== 0;
}

/** Renames, and waits a little for a program that holds either file. If it does not let go, the code is EBUSY. */
export async function replaceFile(source: string, target: string): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await rename(source, target);
    } catch (error) {
      if (!(await isHeld(error as NodeJS.ErrnoException, target))) throw error;
      if (attempt === WAITS_MILLISECONDS.length) throw Object.assign(error as Error, { code: 'EBUSY' });
      await sleep(WAITS_MILLISECONDS[attempt]);
    }
  }
}
