#!/bin/sh
# One task of a job array. The command comes as arguments, so no path is ever read as shell text.

# Shells that end together can spoil the start-up profile in the user's cache, and every later shell then crashes.
# This many processors are never there, so .NET neither reads nor writes that profile.
export DOTNET_MultiCoreJitMinNumCpus=FFFF

"$@"
status=$?

# Killed by a signal rather than failed: let Slurm run it again, twice at most.
if [ "$status" -gt 128 ] && [ "${SLURM_RESTART_COUNT:-0}" -lt 2 ] && scontrol requeue "${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}"; then
    sleep 60
fi
exit "$status"
