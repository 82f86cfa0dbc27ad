import { realpath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** Whether a path lies in one of the folders, both as written and once its links are followed. */
export async function isInside(path: string, folders: readonly string[]): Promise<boolean> {
  // Asked first, since even following a path can reach a network share.
  if (!folders.some((folder) => holds(folder, resolve(path)))) return false;
  const target = await realpath(path).catch(() => undefined);
  if (target === undefined) return true;
  const roots = await Promise.all(folders.map((folder) => realpath(folder).catch(() => folder)));
  return roots.some((root) => holds(root, target));
}
