#!/bin/bash
# One shard of a simulation for each task of a Slurm array. See clusters.md.
#
#   sbatch slurm-array.sh --code my.alist --decoder min-sum --ebn0 4 --max-frames 1e12
#   tanner merge shards/*.csv --output floor.csv
#
#SBATCH --job-name=tanner
#SBATCH --array=1-100
#SBATCH --cpus-per-task=16
#SBATCH --time=04:00:00
#SBATCH --requeue

set -euo pipefail

# To run only some tasks again, state the whole number: SHARDS=100 sbatch --array=7,31 ...
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}
shard=$SLURM_ARRAY_TASK_ID

mkdir -p shards
# With exec, Slurm's SIGTERM reaches tanner, which saves its counts before it exits.
exec "${TANNER:-tanner}" simulate "$@" \
    --shard "$shard/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --output "shards/$shard-of-$shards.csv"
