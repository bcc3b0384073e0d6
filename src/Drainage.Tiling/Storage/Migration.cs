namespace Drainage.Tiling.Storage;

/// <summary>Brings the work folder of an earlier release to the current format.</summary>
internal static class Migration
{
    /// <summary>The stages whose files are the same in format 1 as in all later ones.</summary>
    private static readonly string[] UpToTheFill = ["read", "join-sea", "ground", "passes", "join-passes", "fill"];

    /// <summary>Each stage whose files changed in format 3, with the stages that read those files.</summary>
    private static readonly (string Writer, string[] Readers)[] ChangedInFormat3 =
    [
        ("accumulate", ["network", "basins"]),
        ("divides", ["watersheds"]),
    ];

    /// <summary>The plan is changed last, so a migration that is interrupted runs again.</summary>
    public static Plan Upgrade(Plan plan, WorkFolder folder)
    {
        if (plan.Format == Plan.CurrentFormat || folder.IsFinished)
            return plan;
        foreach (string stage in StagesToRepeat(plan.Format, folder))
            Disk.Remove(folder.Marks(stage));
        Plan upgraded = plan with { Format = Plan.CurrentFormat };
        upgraded.Save(folder.PlanFile);
        return upgraded;
    }

    /// <summary>
    /// A run of format 1 keeps its fill. A run of format 2 repeats a stage only if another has yet to read its files.
    /// </summary>
    private static IEnumerable<string> StagesToRepeat(int format, WorkFolder folder) => format == 1
        ? folder.BegunStages().Except(UpToTheFill)
        : ChangedInFormat3.Where(change => !change.Readers.All(reader => folder.IsDone(reader, step: 0)))
            .Select(change => change.Writer)
            .Intersect(folder.BegunStages());
}
