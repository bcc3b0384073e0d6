using System.Diagnostics;
using System.Globalization;
using System.Text;
using Drainage.Tiling.Runners;
using Drainage.Tiling.Runs;
using Drainage.Tiling.Storage;
using Microsoft.VisualBasic.FileIO;
using static Drainage.Tests.Terrains;
using FieldType = Drainage.Rivers.FieldType;

namespace Drainage.Tests;

/// <summary>A terrain in a folder of its own, to be drained in tiles and compared with the same in memory.</summary>
internal sealed class TiledCase : IDisposable
{
    /// <summary>Tiny tiles make thousands of files, and forcing each to a real disk would be slow.</summary>
    private static readonly string Scratch = Directory.Exists("/dev/shm") ? "/dev/shm" : Path.GetTempPath();

    private static readonly Lazy<DrainageEnvironment> Gdal = new(() => new(Threaded));

    private readonly DirectoryInfo folder =
        Directory.CreateDirectory(Path.Join(Scratch, $"drainage-{Guid.NewGuid():N}"));
    private string[] written = [];

    /// <param name="surface">Its sinks become a file of points.</param>
    /// <param name="change">Is given a request for tiles of 8 cells and a threshold of 6.</param>
    public TiledCase(Surface surface, Func<TiledRequest, TiledRequest> change)
    {
        RasterWriter.WriteGeoTiff(PathOf("dem.tif"), RasterContent.Of(surface.AsDem()), Threaded);
        VectorFile? sinks = surface.Sinks.Length > 0 ? SaveSinks(surface) : null;
        Request = change(new([PathOf("dem.tif")], PathOf("out"), "") { TileSize = 8, Threshold = 6, Sinks = sinks });
        Dem = new DemReader(new()).Read(Request.Paths, Threaded);
        Dem = sinks is null ? Dem : Overlays.AddSinks(Dem, sinks, Threaded);
    }

    public TiledCase(Surface surface, int tileSize, bool carve = false, int threshold = 6)
        : this(surface, request => request with { TileSize = tileSize, Carve = carve, Threshold = threshold })
    {
    }

    public TiledRequest Request { get; }

    /// <summary>With its sinks.</summary>
    public Dem Dem { get; }

    public string PathOf(string name) => Path.Join(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);

    public void Run(Action<TiledRun, Work>? runner = null, Work? work = null) =>
        written = TiledDrainage.Run(Request, runner ?? ThreadRunner.Run, work ?? Threaded);

    /// <summary>Every value of every output, as text.</summary>
    public string[] Outputs() =>
    [
        .. written.SelectMany(file => Path.GetFileName(file).Split('.') switch
        {
            [string raster, "vrt"] => Raster(raster).Heights.Select(value => $"{value}"),
            _ => Tool("ogrinfo", "-q", "-al", "-ro", file).Split('\n').Where(line => !line.Contains("update_time")),
        }),
    ];

    public FlowGraph Directions() =>
        DirectionReader.Read(PathOf("out/direction.vrt"), null, new(), null, Threaded).Graph;

    public Surface Raster(string name) =>
        new DemReader(new() { ElevationUnit = ElevationUnit.Metre }, KeepSea: true)
            .Read([PathOf($"out/{name}.vrt")], Threaded).Surface;

    /// <summary>Directions, counts, streams and basins are those that the in-memory kernels give for the DEM.</summary>
    public void AssertRoutedAs(Dem dem)
    {
        Threshold threshold = Request.ThresholdArea is { } area ? new(area, IsArea: true) : new(Request.Threshold);
        AssertDrawnAs(MissingSteps.ToNetwork(dem, threshold, Threaded));
    }

    public void AssertDrawnAs(StreamNetwork network)
    {
        Assert.Equal(network.Cells.Flow.Graph.Directions, Directions().Directions);
        IEnumerable<int> counts = Raster("accumulation").Heights.Select(count => float.IsNaN(count) ? 0 : (int)count);
        Assert.Equal(network.Cells.Upstream.Cells, counts);
        AssertSameStreams(network);
        if (network.Cells.Flood is not null)
        {
            string water = $"select {Columns("water", Schemas.Water)}, ST_AsText(geom) from water";
            AssertSameRows("streams.gpkg", "out/network.gpkg", water);
            AssertSameBranches(network);
        }

        AssertSameBasins(Watersheds.AtMouths(network, Threaded), "basins");
    }

    public void AssertSameBasins(Basin[] basins, string file)
    {
        VectorLayer layer = BasinLayer.Of(basins, BasinShapes.OnMap(basins, smooth: false, Threaded));
        VectorWriter.Write(PathOf($"{file}.gpkg"), [layer], Dem.Grid.Crs, Threaded);
        string query =
            $"select {Columns("basins", layer.Fields)}, ST_IsValid(geom), ST_AsText(geom) from basins order by id";
        AssertSameRows($"{file}.gpkg", $"out/{file}.gpkg", query);
    }

    /// <summary>The values of all the rows that a query gives, one after another.</summary>
    public string[] Query(string file, string query)
    {
        string text = Tool("ogr2ogr", "-f", "CSV", "/vsistdout/", PathOf(file), "-sql", query);
        using var table = new TextFieldParser(new StringReader(text)) { Delimiters = [","] };

        // The first line holds the names of the columns.
        table.ReadLine();
        var values = new List<string>();
        while (table.ReadFields() is { } row)
            values.AddRange(row);
        return [.. values];
    }

    private static string Tool(string name, params string[] arguments)
    {
        var start = new ProcessStartInfo(Path.Join(Gdal.Value.GdalTools, name), arguments)
        {
            RedirectStandardOutput = true,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["GDAL_DATA"] = Gdal.Value.GdalData, ["PROJ_DATA"] = Gdal.Value.ProjData },
        };
        using Process tool = Process.Start(start)!;
        string output = tool.StandardOutput.ReadToEnd();
        tool.WaitForExit();
        Assert.Equal(0, tool.ExitCode);
        return output;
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
        IEnumerable<Field> figures = Schemas.Streams.Where(field => field.Name is not ("id" or "to_id"));
        AssertSameRows("streams.gpkg", "out/network.gpkg", $"""
            select ST_AsText(own.geom), ST_AsText(below.geom), own.to_id = 0, {Columns("own", figures)}
            from streams own left join streams below on below.id = own.to_id order by 1
            """);
    }

    /// <summary>The segments on which a branch starts and ends are compared through their lines.</summary>
    private void AssertSameBranches(StreamNetwork network)
    {
        VectorWriter.Write(PathOf("streams.gpkg"), [Layers.Of(network.Graph.Branches)], network.Grid.Crs, Threaded);
        AssertSameRows("streams.gpkg", "out/network.gpkg", """
            select own.id + 0, own.share, own.length_m, ST_AsText(own.geom), ST_AsText(a.geom), ST_AsText(b.geom)
            from branches own join streams a on a.id = own.from_id left join streams b on b.id = own.to_id order by 1
            """);
    }

    private VectorFile SaveSinks(Surface surface)
    {
        IEnumerable<Feature> points = surface.Sinks
            .Select(cell => new Feature(Wkb.Of(new(Shape.Point, [[surface.Grid.Centre(cell)]])), []));
        VectorWriter.Write(PathOf("sinks.shp"), [new("sinks", Shape.Point, [], points)], surface.Grid.Crs, Threaded);
        return new(PathOf("sinks.shp"), Layer: null, "SinkLayer");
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
