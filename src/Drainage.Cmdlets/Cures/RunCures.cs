using static Drainage.Cmdlets.Advice;

namespace Drainage.Cmdlets;

/// <summary>The cures for a tiled run's folder and cluster.</summary>
internal static class RunCures
{
    public static Advice[] Rows =>
    [
        When(Problem.OutputInDestination, "An output already exists.")
            .On<InvokeTiledDrainage>("Add -Force to replace it, or choose another -Destination."),
        When(Problem.InputInDestination, "An input lies where the outputs go.")
            .On<InvokeTiledDrainage>("Choose another -Destination."),
        When(Problem.NoRoomForRun, "The disk has too little room for the run.")
            .On<InvokeTiledDrainage>("Make room, or choose another -Destination."),
        When(Problem.CannotResume, "The folder holds another run, or one whose files have changed.")
            .On<InvokeTiledDrainage>("Add -Force to start again, or choose another -Destination."),
        When(Problem.RunInMapUnits, "A run was begun by a release that took map units as true.")
            .On<InvokeTiledDrainage>("Add -Force to start again with true lengths and areas."),
        When(Problem.RunWithOldWater, "A flood was finished by a release that gave noise as water.")
            .On<InvokeTiledDrainage>("Add -Force to run it again."),
        When(Problem.NoSlurm, "Slurm's programs cannot be run.")
            .On<InvokeTiledDrainage>("Use -Slurm on a machine that submits to the cluster, or leave it out."),
        When(Problem.SlurmRefuses, "One of Slurm's programs fails.")
            .On<InvokeTiledDrainage>("Check -SlurmOption and the cluster; the same command then resumes."),
        When(Problem.JobsMayBeLeft, "Slurm jobs of a lost shell may still work in the folder.")
            .On<InvokeTiledDrainage>("Run this command on a machine that submits to the cluster, which ends them."),
    ];
}
