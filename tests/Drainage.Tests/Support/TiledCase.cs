using System.Diagnostics;
using System.Globalization;
using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;
using Microsoft.VisualBasic.FileIO;
using static Drainage.Tests.Terrains;
using FieldType = Drainage.IO.Features.FieldType;

namespace Drainage.Tests;

/// <summary>A terrain in a folder of its own, to be drained in tiles and compared with the same in memory.</summary>
internal sealed class TiledCase : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("drainage-tiles");

    public TiledCase(Surface surface, int tileSize, bool carve = false, int threshold = 6)
    {
        RasterWriter.WriteGeoTiff(PathOf("dem.tif"), RasterContent.Of(surface.AsDem()), Threaded);
        Request = new([PathOf("dem.tif")], PathOf("out"), "")
        {
            TileSize = tileSize,
            Threshold = threshold,
            Carve = carve,
        };
        Dem = new DemReader(new()).Read(Request.Paths, Threaded);
    }

    public TiledRequest Request { get; }

    public Dem Dem { get; }

    public string PathOf(string name) => Path.Join(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);

    public void Run(Action<TiledRun, Work>? runner = null) =>
        TiledDrainage.Run(Request, runner ?? ThreadRunner.Run, Threaded);

    public Surface Raster(string name) =>
        new DemReader(new(), KeepSea: true).Read([PathOf($"out/{name}.vrt")], Threaded).Surface;

    /// <summary>Directions, counts, streams and basins are those that the in-memory kernels give for the DEM.</summary>
    public void AssertRoutedAs(Dem dem)
    {
        FlowDirection flow = FlowRouting.Route(dem, FlowMethod.D8, Threaded);
        FlowDirection tiledFlow = DirectionReader.Read(PathOf("out/direction.vrt"), null, new(), null, Threaded);
        Assert.Equal(flow.Graph.Directions, tiledFlow.Graph.Directions);
        int[] counts = FlowSums.Cells(flow.Graph, Threaded);
        Assert.Equal(counts, Raster("accumulation").Heights.Select(count => float.IsNaN(count) ? 0 : (int)count));

        StreamNetwork network = NetworkExtraction.FromFlow(flow, counts, new(new(Request.Threshold)), Threaded);
        AssertSameStreams(network);
        AssertSameBasins(Watersheds.AtMouths(network, Threaded));
    }

    /// <summary>The values of all the rows that a query gives, one after another.</summary>
    public string[] Query(string file, string query)
    {
        string[] arguments = ["-f", "CSV", "/vsistdout/", PathOf(file), "-sql", query];
        var start = new ProcessStartInfo("ogr2ogr", arguments) { RedirectStandardOutput = true };
        using Process tool = Process.Start(start)!;
        using var table = new TextFieldParser(new StringReader(tool.StandardOutput.ReadToEnd())) { Delimiters = [","] };
        tool.WaitForExit();
        Assert.Equal(0, tool.ExitCode);

        // The first line holds the names of the columns.
        table.ReadLine();
        var values = new List<string>();
        while (table.ReadFields() is { } row)
            values.AddRange(row);
        return [.. values];
    }

    /// <summary>Text is quoted, so that a code of digits is not taken for a number, nor null for no text.</summary>
    private static string Columns(string table, IEnumerable<Field> fields) => string.Join(", ", fields.Select(field =>
        field.Type == FieldType.Text ? $"quote({table}.{field.Name})" : $"{table}.{field.Name}"));

    /// <summary>Sums of reals are taken in another order across tiles, so they agree to rounding.</summary>
    private static bool AgreeAsNumbers(string wanted, string got) =>
        double.TryParse(wanted, CultureInfo.InvariantCulture, out double expected)
        && double.TryParse(got, CultureInfo.InvariantCulture, out double actual)
        && Math.Abs(expected - actual) <= 1e-9 * Math.Abs(expected);

    /// <summary>Segment ids go by tile, so they are compared through the segment that each flows into.</summary>
    private void AssertSameStreams(StreamNetwork network)
    {
        VectorWriter.Write(PathOf("streams.gpkg"), Layers.Of(network), network.Grid.Crs, Threaded);
        IEnumerable<Field> figures = Layers.Streams.Where(field => field.Name is not ("id" or "to_id"));
        AssertSameRows("streams.gpkg", "out/network.gpkg", $"""
            select ST_AsText(own.geom), ST_AsText(below.geom), own.to_id = 0, {Columns("own", figures)}
            from streams own left join streams below on below.id = own.to_id order by 1
            """);
    }

    private void AssertSameBasins(Basin[] basins)
    {
        VectorLayer layer = BasinLayer.Of(basins, BasinShapes.Outlines(basins, Threaded));
        VectorWriter.Write(PathOf("basins.gpkg"), [layer], Dem.Grid.Crs, Threaded);
        AssertSameRows("basins.gpkg", "out/basins.gpkg", $"""
            select {Columns("basins", Layers.Basins)}, ST_IsValid(geom), ST_Area(geom), ST_Perimeter(geom),
                ST_X(ST_Centroid(geom)), ST_Y(ST_Centroid(geom))
            from basins order by id
            """);
    }

    private void AssertSameRows(string expectedFile, string actualFile, string query)
    {
        string[] expected = Query(expectedFile, query);
        string[] actual = Query(actualFile, query);
        Assert.Equal(expected.Length, actual.Length);
        foreach (var (wanted, got) in expected.Zip(actual))
            Assert.True(wanted == got || AgreeAsNumbers(wanted, got), $"{got} is not {wanted}");
    }
}
