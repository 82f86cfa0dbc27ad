#!/usr/bin/env bash
# Runs the Slurm and GNU parallel tests. Needs root; on Debian it installs the packages that are missing.
set -euo pipefail
cd "$(dirname "$0")/.."
if [ "$(id -u)" != 0 ]; then
  echo 'The cluster tests start Slurm daemons, which needs root.' >&2
  exit 1
fi
export PATH="$PATH:/usr/sbin:/sbin"

packages=()
for need in slurmctld:slurm-wlm munged:munge parallel:parallel ip:iproute2; do
  command -v "${need%:*}" >/dev/null || packages+=("${need#*:}")
done
if [ ${#packages[@]} -gt 0 ]; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
fi
node scripts/set-up.mjs

# In namespaces of their own the daemons have loopback and nothing else, and cannot outlive the tests.
# Slurm resolves no name on a host whose only address is 127.0.0.1, hence the second one.
exec unshare --net --uts --pid --mount-proc --kill-child bash -ec '
  ip link set lo up
  ip address add 127.0.0.2/8 dev lo
  hostname localhost
  node_modules/.bin/vitest run --config test/system/vitest.config.mjs cluster
  exit $?'
