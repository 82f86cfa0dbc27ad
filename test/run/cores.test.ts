import { expect, test } from 'vitest';
import { coresByQuota } from '../../src/run/cores.js';

const VERSION_2 = {
  '/proc/self/cgroup': '0::/pods/job\n',
  '/proc/self/mountinfo': '35 24 0:30 / /sys/fs/cgroup rw,nosuid shared:9 - cgroup2 cgroup2 rw,nsdelegate\n',
};
/** As Docker mounts it: the container sees only its own group. */
const VERSION_1 = {
  '/proc/self/cgroup': '5:cpuset:/other\n4:cpu,cpuacct:/docker/a1\n0::/\n',
  '/proc/self/mountinfo':
    '40 36 0:35 /other /sys/fs/cgroup/cpuset ro - cgroup cgroup rw,cpuset\n' +
    '41 36 0:36 /docker/a1 /sys/fs/cgroup/cpu,cpuacct ro master:7 - cgroup cgroup rw,cpu,cpuacct\n',
  '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us': '50000\n',
};
const OWN = '/sys/fs/cgroup/pods/job/cpu.max';
const QUOTA = '/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us';

test.each([
  ['no cgroups', {}, Infinity],
  ['version 2, no limit', { ...VERSION_2, [OWN]: 'max 100000\n' }, Infinity],
  ['version 2', { ...VERSION_2, [OWN]: '350000 100000\n' }, 3],
  ['less than a core', { ...VERSION_2, [OWN]: '20000 100000\n' }, 1],
  ['a tighter parent', { ...VERSION_2, [OWN]: '800000 100000\n', '/sys/fs/cgroup/pods/cpu.max': '200000 100000\n' }, 2],
  ['a namespace', { ...VERSION_2, '/proc/self/cgroup': '0::/\n', '/sys/fs/cgroup/cpu.max': '400000 100000\n' }, 4],
  ['version 1, no limit', { ...VERSION_1, [QUOTA]: '-1\n' }, Infinity],
  ['version 1', { ...VERSION_1, [QUOTA]: '150000\n' }, 3],
])('%s', (_, files, cores) => {
  expect(coresByQuota((path) => files[path] ?? '')).toBe(cores);
});
