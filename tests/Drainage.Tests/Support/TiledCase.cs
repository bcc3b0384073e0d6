using System.Diagnostics;
using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;
using Microsoft.VisualBasic.FileIO;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

/// <summary>A terrain saved in a folder of its own, to be drained in tiles and compared with the same in memory.</summary>
internal sealed class TiledCase : IDisposable
{
    public const int Threshold = 6;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("drainage-tiles");

    public TiledCase(Surface surface, int tileSize, bool carve = false)
    {
        RasterWriter.WriteGeoTiff(PathOf("dem.tif"), RasterContent.Of(surface.AsDem()), Threaded);
        Request = new([PathOf("dem.tif")], PathOf("out"), "") { TileSize = tileSize, Threshold = Threshold, Carve = carve };
        Dem = new DemReader(new()).Read(Request.Paths, Threaded);
    }

    public TiledRequest Request { get; }

    public Dem Dem { get; }

    public string PathOf(string name) => Path.Join(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);

    public void Run(Action<TiledRun, Work>? runner = null) => TiledDrainage.Run(Request, runner ?? ThreadRunner.Run, Threaded);

    public Surface Raster(string name) => new DemReader(new(), KeepSea: true).Read([PathOf($"out/{name}.vrt")], Threaded).Surface;

    /// <summary>Directions, counts, streams and basins are those that the in-memory kernels give for the DEM.</summary>
    public void AssertRoutedAs(Dem dem)
    {
        FlowDirection flow = FlowRouting.Route(dem, FlowMethod.D8, Threaded);
        Assert.Equal(flow.Graph.Directions, DirectionReader.Read(PathOf("out/direction.vrt"), null, null, null, Threaded).Graph.Directions);
        int[] counts = FlowSums.Cells(flow.Graph, Threaded);
        Assert.Equal(counts, Raster("accumulation").Heights.Select(count => float.IsNaN(count) ? 0 : (int)count));

        StreamNetwork network = NetworkExtraction.FromFlow(flow, counts, new(Threshold), 0, Threaded);
        Basin[] basins = Watersheds.AtMouths(network, Threaded);
        VectorWriter.Write(PathOf("streams.gpkg"), Layers.Of(network), dem.Grid.Crs, Threaded);
        VectorWriter.Write(PathOf("basins.gpkg"), [Layers.Of(basins, BasinShapes.Outlines(basins, Threaded))], dem.Grid.Crs, Threaded);
        AssertSameRows("streams.gpkg", "out/network.gpkg", """
            select ST_AsText(s.geom), ST_AsText(t.geom), s.strahler, s.shreve, s.hack, s.cells, s.length_m, s.drop_m, s.slope, s.area_km2
            from streams s left join streams t on t.id = s.to_id order by 1
            """);
        AssertSameRows("basins.gpkg", "out/basins.gpkg", """
            select id, name, cells, area_km2, outlet_x, outlet_y, longest_m, ST_IsValid(geom), ST_Area(geom), ST_Perimeter(geom), ST_X(ST_Centroid(geom)), ST_Y(ST_Centroid(geom))
            from basins order by id
            """);
    }

    /// <summary>Sums of reals are taken in another order across tiles, so they agree to rounding.</summary>
    private void AssertSameRows(string expectedFile, string actualFile, string query)
    {
        string[] expected = Query(expectedFile, query), actual = Query(actualFile, query);
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (wanted, got) in expected.Zip(actual).Where(pair => pair.First != pair.Second))
            Assert.True(double.TryParse(wanted, null, out double a) && double.TryParse(got, null, out double b) && Math.Abs(a - b) <= 1e-9 * Math.Abs(a), $"{got} is not {wanted}");
    }

    private string[] Query(string file, string query)
    {
        using Process tool = Process.Start(new ProcessStartInfo("ogr2ogr", ["-f", "CSV", "/vsistdout/", PathOf(file), "-sql", query]) { RedirectStandardOutput = true })!;
        using var table = new TextFieldParser(new StringReader(tool.StandardOutput.ReadToEnd())) { Delimiters = [","] };
        var values = new List<string>();
        while (table.ReadFields() is { } row)
            values.AddRange(row);
        tool.WaitForExit();
        Assert.Equal(0, tool.ExitCode);
        return [.. values];
    }
}
