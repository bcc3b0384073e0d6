using System.Globalization;

namespace Drainage.Benchmarks;

/// <summary>A shell's peak working set over what it held before, for each cell, on hills and on one lake.</summary>
internal static class PeakMemory
{
    /// <summary>Large enough for the collector to be asked for room, and for the shell itself not to count.</summary>
    private const int Side = 5000;

    private const string Peak = "(Get-Process -Id $PID).PeakWorkingSet64";

    private static readonly string[] Steps =
    [
        "Get-FlowAccumulation", "Get-StreamNetwork", "Get-StreamNetwork -Heads Valley", "Invoke-PfsCarve",
        "Invoke-Flooding", "Invoke-Flooding | Get-StreamNetwork",
    ];

    public static void Run(Shell shell, string folder)
    {
        string small = Save(MadeTerrain.Make(64), "small.tif");
        Surface terrain = MadeTerrain.Make(Side);
        string hills = Save(terrain, "hills.tif");
        Drown(terrain);
        string lake = Save(terrain, "lake.tif");

        Table.Head("Bytes a cell", "Hills", "One lake");
        foreach (string step in Steps)
            Table.Row($"`{step.Replace("|", "\\|", StringComparison.Ordinal)}`", Bytes(hills, step), Bytes(lake, step));

        string Save(Surface surface, string name)
        {
            RasterWriter.WriteGeoTiff(Path.Join(folder, name), RasterContent.Of(MadeTerrain.AsDem(surface)), new());
            return Path.Join(folder, name);
        }

        string Bytes(string path, string step)
        {
            string script = $"$null = {Shell.Reading(small)} | {step}; $before = {Peak}; "
                + $"$null = {Shell.Reading(path)} | {step}; {Peak} - $before";
            return $"{double.Parse(shell.Run(script), CultureInfo.InvariantCulture) / Side / Side:F0}";
        }
    }

    /// <summary>Makes it level water within a bank that has one gap.</summary>
    private static void Drown(Surface surface)
    {
        for (int row = 0; row < Side; row++)
        {
            Span<float> heights = surface.Grid.RowOf(surface.Heights, row);
            heights.Fill(110);
            if (row is > 0 and < Side - 1)
                heights[1..^1].Fill(100);
        }

        surface.Heights[surface.Grid.Cell(Side / 2, Side - 1)] = 99;
    }
}
