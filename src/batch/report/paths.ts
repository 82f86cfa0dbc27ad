// Instances are known by the ends of their paths, since the beginnings differ from machine to machine.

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

/** For each path, the shortest ending that no other has. */
export function shortNames(paths: string[]): string[] {
  const owners = indexByEnding(paths);
  return paths.map((path) => endings(path).find((ending) => owners.get(ending)?.length === 1) ?? path);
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
