#!/usr/bin/env bash
# Runs the Slurm example on a throwaway one-node cluster, and compares its result with that of one uninterrupted run.
# Needs root and Debian's slurmctld, slurmd, slurm-client and iproute2. The arguments are the command that starts PowerShell.
set -euo pipefail
for program in slurmctld slurmd sbatch ip; do
  command -v "$program" >/dev/null || { echo "$program is missing: apt-get install slurmctld slurmd slurm-client iproute2" >&2; exit 1; }
done

# The cluster has no authentication, so it gets a network of its own with nothing but loopback. Its daemons end with this script.
if [[ -z ${CF_ISOLATED:-} ]]; then
  CF_ISOLATED=1 exec unshare --net --uts --pid --fork --kill-child --mount-proc bash "$0" "$@"
fi
ip link set lo up
hostname localhost

# Name look-ups that ask for a configured address family pass over 127.0.0.1, but accept any other loopback address.
ip address add 127.0.0.2/8 dev lo

examples=$(cd "$(dirname "$0")/../../module/examples/unattended" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work"/{state,spool,bin}
printf '#!/usr/bin/env bash\nexec %s "$@"\n' "$(printf '%q ' "$@")" >"$work/bin/pwsh"
chmod +x "$work/bin/pwsh"
export PATH="$work/bin:$PATH" SLURM_CONF="$work/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=cfdecomp
SlurmctldHost=localhost(127.0.0.1)
AuthType=auth/none
CredType=cred/none
SlurmUser=root
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 State=UNKNOWN
PartitionName=all Nodes=localhost Default=YES State=UP
CONF
slurmctld -D >"$work/slurmctld.log" 2>&1 &
slurmd -D >"$work/slurmd.log" 2>&1 &

await() {
  for _ in $(seq 120); do "$@" && return; sleep 1; done
  tail -n 20 "$work"/*.log "$work"/sharded/*.log >&2
  exit 1
}
is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
is_empty() { [[ -z $(squeue --noheader) ]]; }

await is_idle
bash "$examples/submit-slurm.sh" "$work/sharded" 4 1000
await is_empty
cat "$work/sharded/merge.log"
pwsh -NoProfile -NonInteractive -File "$examples/Invoke-Analysis.ps1" -Folder "$work/whole" -Bootstrap 1000 >/dev/null
cmp "$work/sharded/result.json" "$work/whole/result.json"
echo "Four Slurm jobs and their merge wrote the same file as one run."
