#!/bin/sh
# One task of a job array. The command comes as arguments, so no path is ever read as shell text.
"$@"
status=$?

# Killed by a signal rather than failed: let Slurm run it again, twice at most.
if [ "$status" -gt 128 ] && [ "${SLURM_RESTART_COUNT:-0}" -lt 2 ] && scontrol requeue "${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}"; then
    sleep 60
fi
exit "$status"
