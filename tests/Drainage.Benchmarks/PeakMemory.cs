using System.Globalization;

namespace Drainage.Benchmarks;

/// <summary>A shell's peak working set over what it held before, for each cell of four terrains.</summary>
internal static class PeakMemory
{
    /// <summary>Large enough for the collector to be asked for room, and for the shell itself not to count.</summary>
    private const int Side = 5000;

    private const string Peak = "(Get-Process -Id $PID).PeakWorkingSet64";

    private static readonly string[] Steps =
    [
        "Get-FlowAccumulation", "Get-StreamNetwork", "Get-StreamNetwork -Heads Valley", "Invoke-PfsCarve",
        "Invoke-Breach", "Invoke-Flooding", "Invoke-Flooding | Get-StreamNetwork", "Invoke-Flooding -Method FillSpill",
    ];

    public static void Run(Dem dem, string demPath, Shell shell, string folder)
    {
        string small = Save(MadeTerrain.Make(64), "small.tif");
        Surface terrain = MadeTerrain.Make(Side);
        string hills = Save(terrain, "hills.tif");
        Drown(terrain);
        string lake = Save(terrain, "lake.tif");
        Pit(terrain);
        string pitted = Save(terrain, "pitted.tif");

        Table.Head("Bytes a cell", "The DEM", "Hills", "One lake", "Pitted");
        foreach (string step in Steps)
        {
            string name = $"`{step.Replace("|", "\\|", StringComparison.Ordinal)}`";
            string onDem = Bytes(demPath, step, dem.Grid.CellCount);
            Table.Row(name, onDem, Bytes(hills, step), Bytes(lake, step), Bytes(pitted, step));
        }

        string Save(Surface surface, string name)
        {
            RasterWriter.WriteGeoTiff(Path.Join(folder, name), RasterContent.Of(MadeTerrain.AsDem(surface)), new());
            return Path.Join(folder, name);
        }

        string Bytes(string path, string step, long cells = Side * Side)
        {
            string script = $"$null = {Shell.Reading(small)} | {step}; $before = {Peak}; "
                + $"$null = {Shell.Reading(path)} | {step}; {Peak} - $before";
            return $"{double.Parse(shell.Run(script), CultureInfo.InvariantCulture) / cells:F0}";
        }
    }

    /// <summary>Gives it a pit in every fourth cell, which is the most there can be.</summary>
    private static void Pit(Surface surface)
    {
        var random = new Random(1);
        for (int row = 0; row < Side; row++)
        {
            Span<float> heights = surface.Grid.RowOf(surface.Heights, row);
            for (int column = 0; column < Side; column++)
                heights[column] = 100 + random.NextSingle() - 2 * (row % 2 + column % 2);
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
