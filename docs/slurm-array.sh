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
shopt -s nullglob

refuse() {
    echo "error: $*; state the number of shards, as in SHARDS=100 sbatch ..." >&2
    exit 1
}

# The different numbers of shards among these files, one to a line.
shard_counts() {
    printf '%s\n' "$@" | sed -n 's/.*-of-\([0-9]*\)\.csv$/\1/p' | sort -u
}

# A job is known by its arguments, so that two arrays in one folder never share a file.
job=$(printf '%s\0' "$@" | cksum | cut -d ' ' -f 1)

# The size of this array is the number of shards only if the array is the whole job. When some tasks
# are run again, as with --array=1,2, the job's files give the number.
shards=${SHARDS:-$(shard_counts shards/"$job"-*.csv)}
if [ -z "$shards" ]; then
    shards=$SLURM_ARRAY_TASK_COUNT
    first=${SLURM_ARRAY_TASK_MIN:-1}
    last=${SLURM_ARRAY_TASK_MAX:-$shards}
    if ((first > 1 || last - first + 1 != shards)); then
        refuse "tasks $first to $last are only a part of a job"
    fi
    others=$(shard_counts shards/*.csv)
    if [ -n "$others" ] && ! grep -qx "$shards" <<<"$others"; then
        refuse "these $shards tasks may be a new job, or a part of one that is already in shards/"
    fi
fi
[[ $shards =~ ^[1-9][0-9]*$ ]] || refuse "the job's number of shards is in doubt: ${shards//$'\n'/ or }"

# Task 0 takes the last shard, so that an array may count from 0 or from 1.
shard=$((SLURM_ARRAY_TASK_ID == 0 ? shards : SLURM_ARRAY_TASK_ID))
((shard <= shards)) || refuse "there is no task $shard in a job of $shards shards"

mkdir -p shards
# With exec, Slurm's SIGTERM reaches tanner, which saves its counts before it exits.
exec "${TANNER:-tanner}" simulate "$@" \
    --shard "$shard/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    --output "shards/$job-$shard-of-$shards.csv"
