#!/usr/bin/env bash
# A batch as a Slurm array: each task takes one shard, and all write to one shared folder.
#
#   sbatch examples/batch-slurm.sh instances --out results --time-limit 600
#
# Submit it again, with an array of any size, to finish what is left. Set DETOUR if `detour` is not on the PATH.
#SBATCH --job-name=detour
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --time=04:00:00
#SBATCH --output=detour-%A_%a.log
set -euo pipefail

shards=${SLURM_ARRAY_TASK_COUNT:?Submit this script with sbatch.}
if ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 != shards)); then
  echo 'The array must be one unbroken range, such as --array=1-8.' >&2
  exit 2
fi
shard=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))

exec "${DETOUR:-detour}" batch --shard "$shard/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
