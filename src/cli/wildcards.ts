// Windows' shells leave wildcards to the program, and others pass on a pattern that is quoted or matches nothing.
import { lstatSync } from 'node:fs';
import { UserError } from '../model/user-error.js';

/** The `?` of a path that starts with \\?\ is none. */
const hasWildcard = (path: string): boolean => /[*?]|\[.+\]/.test(path.replace(/^\\\\\?\\/, ''));

function exists(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

async function matchesOf(pattern: string): Promise<string[]> {
  const { glob } = await import('glob');
  const options = { windowsPathsNoEscape: process.platform === 'win32', nobrace: true, noext: true };
  // Brackets are first taken as they stand, as in "Orders [old]".
  for (const reading of new Set([pattern.replaceAll('[', '[[]'), pattern])) {
    const matches = await glob(reading, options);
    if (matches.length > 0) return matches.sort();
  }
  throw new UserError(`No file matches ${pattern}.`, 'file');
}

/** A file that has the very name is never a pattern. Throws a UserError for a pattern that matches nothing. */
export async function expandWildcards(paths: string[]): Promise<string[]> {
  const lists: string[][] = [];
  for (const path of paths) lists.push(hasWildcard(path) && !exists(path) ? await matchesOf(path) : [path]);
  return lists.flat();
}
