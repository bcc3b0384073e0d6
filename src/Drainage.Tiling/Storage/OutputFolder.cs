using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Storage;

/// <summary>The files that a run leaves for the user.</summary>
internal sealed class OutputFolder(string destination, TileLayout layout)
{
    public const string NetworkFile = "network.gpkg", BasinsFile = "basins.gpkg", WatershedsFile = "watersheds.gpkg";

    /// <summary>The files and folders that any run may have left in a destination.</summary>
    public static string[] Existing(string destination)
    {
        IEnumerable<string> rasters = TiledRaster.All.SelectMany(raster => new[] { raster.Vrt, raster.Tiles });
        string[] names = [.. rasters, NetworkFile, BasinsFile, WatershedsFile];
        return [.. names.Select(name => Path.Join(destination, name)).Where(Path.Exists)];
    }

    /// <summary>The files of a finished run.</summary>
    public string[] Files(Plan plan)
    {
        string[] watersheds = plan.Snapping is null ? [] : [WatershedsFile];
        string[] names = [.. plan.Rasters().Select(raster => raster.Vrt), NetworkFile, BasinsFile, .. watersheds];
        return Array.ConvertAll(names, PathOf);
    }

    public void WriteLayers(string file, VectorLayer[] layers, Work work) =>
        VectorWriter.Write(PathOf(file), layers, layout.Grid.Crs, work);

    /// <param name="valueAt">Gives the value of a cell of the frame.</param>
    public void WriteTile(TiledRaster raster, TileFrame frame, Func<int, double> valueAt, Work work)
    {
        var content = new RasterContent(frame.Grid, raster.Type, valueAt) { Window = frame.Core, Unit = raster.Unit };
        string file = PathOf(raster.FileOf(layout.Core(frame.Tile)));
        TileStore.Replace(file, partial => RasterWriter.WriteGeoTiff(partial, content, work, effort: 1));
    }

    public void WriteVrt(TiledRaster raster, string history)
    {
        string text = TileVrt.Describe(raster, layout, history).ToString();
        TileStore.Replace(PathOf(raster.Vrt), partial => File.WriteAllText(partial, text));
    }

    private string PathOf(string name) => Path.Join(destination, name);
}
