// How many cores this process can keep busy. Node 20 knows of the affinity mask, but not of a container's CPU quota.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { posix } from 'node:path';

/** Gives '' for a file that cannot be read. */
type ReadText = (path: string) => string;

function readSystemFile(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

const unescaped = (path: string): string =>
  path.replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)));

/** The folders of the process's group and of each above it, in every mounted hierarchy that may limit the CPU. */
function groupFolders(read: ReadText): string[] {
  const groups = [...read('/proc/self/cgroup').matchAll(/^\d+:([^:\n]*):(.*)$/gm)];
  const mounts = [...read('/proc/self/mountinfo').matchAll(/^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S* (\S+)$/gm)];
  return mounts.flatMap(([, root, mountPoint, type, flags]) => {
    const controller = type === 'cgroup2' ? '' : 'cpu';
    if (controller && !flags.split(',').includes(controller)) return [];
    const group = groups.find(([, controllers]) => controllers.split(',').includes(controller))?.[2] ?? '/';
    // A container may mount only its own part of the hierarchy.
    const way = posix.relative(unescaped(root), group).split('/').filter(Boolean);
    const steps = way.includes('..') ? [] : way;
    return Array.from({ length: steps.length + 1 }, (_, depth) =>
      posix.join(unescaped(mountPoint), ...steps.slice(0, depth)),
    );
  });
}

/** No limit is written `max` in version 2 and -1 in version 1. */
function quotaOf(folder: string, read: ReadText): number {
  const text =
    read(`${folder}/cpu.max`) || `${read(`${folder}/cpu.cfs_quota_us`)} ${read(`${folder}/cpu.cfs_period_us`)}`;
  const [quota, period] = text.trim().split(/\s+/).map(Number);
  return quota > 0 && period > 0 ? quota / period : Infinity;
}

/** The whole cores that the tightest cgroup quota allows, and at least one. */
export function coresByQuota(read: ReadText): number {
  return Math.max(1, Math.floor(Math.min(...groupFolders(read).map((folder) => quotaOf(folder, read)))));
}

export const usableCores = (): number =>
  Math.min(availableParallelism(), process.platform === 'linux' ? coresByQuota(readSystemFile) : Infinity);
