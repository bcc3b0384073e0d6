using System.Xml.Linq;
using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Storage;

internal sealed class OutputFolder(string destination, TileLayout layout)
{
    public const string NetworkFile = "network.gpkg", BasinsFile = "basins.gpkg";

    public void WriteLayer(string file, VectorLayer layer, Work work) =>
        VectorWriter.Write(Path.Join(destination, file), [layer], layout.Grid.Crs, work);

    /// <param name="valueAt">By the frame's cells.</param>
    public void WriteTile(TiledRaster raster, TileFrame frame, Func<int, double> valueAt, Work work)
    {
        var content = new RasterContent(frame.Grid, raster.Type, valueAt) { Window = frame.Core, Unit = raster.Unit };
        TileStore.Replace(Path.Join(destination, FileOf(raster, layout.Core(frame.Tile))), partial => RasterWriter.WriteGeoTiff(partial, content, work));
    }

    public void WriteVrt(TiledRaster raster, string history)
    {
        Grid grid = layout.Grid;
        var (left, top, width, height) = grid.Placement;
        var vrt = new XElement(
            "VRTDataset",
            new XAttribute("rasterXSize", grid.Width),
            new XAttribute("rasterYSize", grid.Height),
            grid.Crs is null ? null : new XElement("SRS", grid.Crs.Wkt),
            new XElement("GeoTransform", Invariant($"{left}, {width}, 0, {top}, 0, {-height}")),
            new XElement("Metadata", Item(RasterContent.HistoryKey, history), raster == TiledRaster.Directions ? Item(DirectionReader.EncodingKey, nameof(DirectionEncoding.Esri)) : null),
            new XElement(
                "VRTRasterBand",
                new XAttribute("dataType", RasterBand.Code(raster.Type) == RasterBand.Code(CellType.Float64) ? CellType.Float64 : raster.Type),
                new XAttribute("band", 1),
                new XElement("NoDataValue", RasterContent.NoDataFor(raster.Type)),
                new XElement("UnitType", raster.Unit),
                Enumerable.Range(0, layout.Count).Select(tile => Source(raster, layout.Core(tile)))));
        TileStore.Replace(Path.Join(destination, raster.Vrt), partial => File.WriteAllText(partial, vrt.ToString()));

        static XElement Item(string key, string value) => new("MDI", new XAttribute("key", key), value);
    }

    private static XElement Rectangle(string name, Window window) =>
        new(name, new XAttribute("xOff", window.Column), new XAttribute("yOff", window.Row), new XAttribute("xSize", window.Width), new XAttribute("ySize", window.Height));

    private static string FileOf(TiledRaster raster, Window core) => Invariant($"{raster.Tiles}/{core.Row}_{core.Column}.tif");

    private static XElement Source(TiledRaster raster, Window core) => new(
        "SimpleSource",
        new XElement("SourceFilename", new XAttribute("relativeToVRT", 1), FileOf(raster, core)),
        new XElement("SourceBand", 1),
        Rectangle("SrcRect", core with { Row = 0, Column = 0 }),
        Rectangle("DstRect", core));
}
