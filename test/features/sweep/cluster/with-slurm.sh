#!/bin/sh
# Runs a command beside a real one-node Slurm. It needs root, and Debian's slurmctld, slurmd, slurm-client, munge and
# iproute2. All of it lives in namespaces of its own: the only network is loopback, and no daemon outlasts the command.
set -eu
if [ -z "${SLURM_FOLDER:-}" ]; then
  SLURM_FOLDER=$(mktemp -d)
  export SLURM_FOLDER
  trap 'rm -rf "$SLURM_FOLDER"' EXIT
  unshare --net --uts --pid --mount-proc --kill-child sh "$0" "$@"
  exit
fi

hostname localhost
ip link set lo up
# Slurm resolves names with AI_ADDRCONFIG, for which 127.0.0.1 does not count as having IPv4.
ip address add 127.0.0.2/8 dev lo
chmod 755 "$SLURM_FOLDER"
export SLURM_CONF="$SLURM_FOLDER/slurm.conf"
cat > "$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$SLURM_FOLDER/munge.socket
StateSaveLocation=$SLURM_FOLDER/state
SlurmdSpoolDir=$SLURM_FOLDER/spool
SlurmctldPidFile=$SLURM_FOLDER/slurmctld.pid
SlurmdPidFile=$SLURM_FOLDER/slurmd.pid
SlurmctldLogFile=$SLURM_FOLDER/slurmctld.log
SlurmdLogFile=$SLURM_FOLDER/slurmd.log
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=localhost Default=YES State=UP
CONF
mkdir "$SLURM_FOLDER/state" "$SLURM_FOLDER/spool"
mungekey --create --keyfile "$SLURM_FOLDER/munge.key"
munged --key-file "$SLURM_FOLDER/munge.key" --socket "$SLURM_FOLDER/munge.socket" --pid-file "$SLURM_FOLDER/munge.pid" \
  --log-file "$SLURM_FOLDER/munge.log" --seed-file "$SLURM_FOLDER/munge.seed"
slurmctld
slurmd

tries=0
until [ "$(sinfo --noheader --format=%t 2> /dev/null)" = idle ]; do
  if [ $((tries += 1)) -gt 30 ]; then
    echo 'Slurm did not start.' >&2
    tail "$SLURM_FOLDER"/*.log >&2
    exit 1
  fi
  sleep 1
done
"$@"
