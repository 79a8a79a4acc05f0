#!/bin/sh
# Checks that a sweep through Slurm, or through GNU parallel, gives the table of a plain sweep. After `npm run build`:
#
#   sh test/features/sweep/cluster/check.sh parallel
#   sudo sh test/features/sweep/cluster/with-slurm.sh sh test/features/sweep/cluster/check.sh slurm
set -eu
program=$(realpath "$(dirname "$0")/../../../../dist/cli/flitscope.js")
top=$(mktemp -d)
trap 'rm -rf "$top"' EXIT
# A shell would run parts of this name, if a job script let it.
work="$top/it's \$(touch spoilt); here"
mkdir "$top/bin" "$work"
ln -s "$program" "$top/bin/flitscope"
chmod +x "$program"
PATH="$top/bin:$PATH"
cd "$work"

flitscope sweep noc size=4x4 samplePeriod=500 --vary load=0.1:0.9:0.2 --vary vcs=1,2 --bisect load --save study.json
flitscope sweep study.json > plain.csv

wait_for_queue() {
  while [ -n "$(squeue --noheader)" ]; do sleep 1; done
}

case "${1:-}" in
parallel)
  parallel flitscope sweep study.json --jobs 1 --shard {}/4 --results shard-{}.jsonl '> /dev/null' ::: 1 2 3 4
  flitscope merge shard-*.jsonl > table.csv
  cmp plain.csv table.csv
  ;;
slurm)
  flitscope sweep study.json --slurm 3 --folder jobs --sbatch=--time=5 --sbatch=--array=%1 --plot chart.svg
  wait_for_queue
  cmp plain.csv jobs/table.csv
  grep -q '<svg' chart.svg

  # A shard that is lost is named by the merge, and the same command then makes up for it.
  flitscope sweep study.json --slurm 3 --folder again --sbatch=--hold --json > submitted.json
  array=$(node -p 'require("./submitted.json").arrayJob')
  scancel "${array}_2"
  scontrol release "$array,$(node -p 'require("./submitted.json").mergeJob')" || true
  wait_for_queue
  grep 'No file holds shard 2/3' again/merge.log
  flitscope sweep study.json --slurm 3 --folder again
  wait_for_queue
  cmp plain.csv again/table.csv
  ;;
*)
  echo 'Say parallel or slurm.' >&2
  exit 2
  ;;
esac
[ -z "$(find "$top" -name spoilt)" ]
echo "Through $1: the same $(($(wc -l < plain.csv) - 1)) rows."
