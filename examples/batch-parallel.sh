#!/usr/bin/env bash
# A batch under GNU parallel: SHARDS shards, each on one core, all writing to one folder.
#
#   SHARDS=16 examples/batch-parallel.sh instances --out results --time-limit 600
#
# To spread them over machines that share this folder, set PARALLEL='--sshloginfile hosts --workdir .'.
# Run it again, with any SHARDS, to finish what is left. Set DETOUR if `detour` is not on the PATH.
set -euo pipefail
shards=${SHARDS:-8}

seq "$shards" | parallel --quote --line-buffer "${DETOUR:-detour}" batch --shard "{}/$shards" --jobs 1 "$@"
