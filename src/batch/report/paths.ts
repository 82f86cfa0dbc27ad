// Instances are known by the ends of their paths, since the beginnings differ from machine to machine.
import { dirname } from 'node:path';

/** `c`, `b/c`, `a/b/c`. */
function endings(path: string): string[] {
  const parts = path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
  return parts.map((_, length) => parts.slice(-length - 1).join('/'));
}

function indexByEnding(paths: string[]): Map<string, number[]> {
  const owners = new Map<string, number[]>();
  paths.forEach((path, index) => {
    for (const ending of endings(path)) {
      if (!owners.get(ending)?.push(index)) owners.set(ending, [index]);
    }
  });
  return owners;
}

/** For each path, an ending that no other has: as short as can be, but of one length for the files of a folder. */
export function shortNames(paths: string[]): string[] {
  const owners = indexByEnding(paths);
  const depths = new Map<string, number>();
  for (const path of paths) {
    const unique = endings(path).findIndex((ending) => owners.get(ending)?.length === 1);
    depths.set(dirname(path), Math.max(depths.get(dirname(path)) ?? 0, unique < 0 ? Infinity : unique));
  }
  return paths.map((path) => endings(path)[depths.get(dirname(path)) ?? 0] ?? path);
}

/** For each path on the left, the one on the right that shares an ending with it and with no other. Never a guess. */
export function matchPaths(left: string[], right: string[]): (number | undefined)[] {
  const [leftOwners, rightOwners] = [indexByEnding(left), indexByEnding(right)];
  return left.map((path) => {
    const shared = endings(path).find((end) => leftOwners.get(end)?.length === 1 && rightOwners.get(end)?.length === 1);
    return shared === undefined ? undefined : rightOwners.get(shared)?.[0];
  });
}

/** As `matchPaths`, for a table whose names may lack the extension. */
export function matchNames(paths: string[], names: string[]): (number | undefined)[] {
  const bare = (path: string): string => path.replace(/\.(vrp|cvrp|sscflp|txt|dat)$/i, '');
  const loose = matchPaths(paths.map(bare), names.map(bare));
  return matchPaths(paths, names).map((exact, index) => exact ?? loose[index]);
}
