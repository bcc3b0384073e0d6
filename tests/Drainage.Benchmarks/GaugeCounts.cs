using System.Globalization;

namespace Drainage.Benchmarks;

/// <summary>The catchment report's cmdlets, in a shell, for few gauges and for many.</summary>
internal static class GaugeCounts
{
    private const int Runs = 3;

    public static void Run(Dem dem, Shell shell, string folder)
    {
        var work = new Work();
        StreamNetwork network = MissingSteps.ToNetwork(dem, null, work);
        int[] streamCells = [.. network.Cells.Reaches.SelectMany(reach => reach.Cells).Distinct()];
        new Random(1).Shuffle(streamCells);
        RasterWriter.WriteGeoTiff(Path.Join(folder, "ground.tif"), RasterContent.Of(dem), work);
        var cover = network.Cells.Flow.Derive($"", "cover", "", cell => cell / 50 % 12, work);
        RasterWriter.WriteGeoTiff(Path.Join(folder, "cover.tif"), RasterContent.Of(cover), work);

        Table.Head("Gauges", "Get-Watershed, s", "Measure-Basin, s", "Both, as a multiple of the first row");
        double? first = null;
        foreach (int count in (int[])[10, 10_000])
        {
            IEnumerable<MapPoint> points = streamCells.Take(count).Select(cell => dem.Grid.Centre(cell));
            File.WriteAllLines(Path.Join(folder, "gauges.csv"), ["x,y", .. points.Select(at => $"{at.X},{at.Y}")]);
            double[] seconds = Time(shell);
            first ??= seconds.Sum();
            Table.Row($"{count:N0}", $"{seconds[0]:F2}", $"{seconds[1]:F2}", $"{seconds.Sum() / first:F1}");
        }
    }

    private static double[] Time(Shell shell)
    {
        string script = $$"""
            function Get-Best($Job) {
                (1..{{Runs}} | ForEach-Object { Measure-Command $Job } | Sort-Object)[0].TotalSeconds
            }
            $network = Read-Dem ground.tif | Get-StreamNetwork
            $basins = $network | Get-Watershed gauges.csv
            $finding = Get-Best { $network | Get-Watershed gauges.csv }
            $measuring = Get-Best { $basins | Measure-Basin -Raster @{ Z = 'ground.tif' } -Class @{ C = 'cover.tif' } }
            "$finding $measuring"
            """;
        return Array.ConvertAll(shell.Run(script).Split(' '), word => double.Parse(word, CultureInfo.InvariantCulture));
    }
}
