using System.Xml.Linq;

namespace Drainage.Tiling;

/// <summary>An output raster: a VRT over a folder of GeoTIFF tiles.</summary>
internal sealed record TiledRaster(string Name, CellType Type, string Unit)
{
    public static readonly TiledRaster Filled = new("filled", CellType.Float32, "m"), Carved = new("carved", CellType.Float32, "m");
    public static readonly TiledRaster Directions = new("direction", CellType.Byte, ""), Counts = new("accumulation", CellType.Int64, "cells");

    public string Vrt => $"{Name}.vrt";

    public string Tiles => $"{Name}.tiles";

    /// <param name="valueAt">By the frame's cells.</param>
    public void WriteTile(TiledRun run, TileFrame frame, Func<int, double> valueAt, Work work)
    {
        var content = new RasterContent(frame.Grid, Type, valueAt) { Window = frame.Core, Unit = Unit };
        TileStore.Replace(Path.Join(run.Destination, FileOf(run.Layout.Core(frame.Tile))), partial => RasterWriter.WriteGeoTiff(partial, content, work));
    }

    public void WriteVrt(TiledRun run)
    {
        Grid grid = run.Layout.Grid;
        var (left, top, width, height) = grid.Placement;
        var vrt = new XElement(
            "VRTDataset",
            new XAttribute("rasterXSize", grid.Width),
            new XAttribute("rasterYSize", grid.Height),
            grid.Crs is null ? null : new XElement("SRS", grid.Crs.Wkt),
            new XElement("GeoTransform", Invariant($"{left}, {width}, 0, {top}, 0, {-height}")),
            new XElement("Metadata", Item(RasterContent.HistoryKey, run.Plan.Command), this == Directions ? Item(DirectionReader.EncodingKey, nameof(DirectionEncoding.Esri)) : null),
            new XElement(
                "VRTRasterBand",
                new XAttribute("dataType", RasterBand.Code(Type) == RasterBand.Code(CellType.Float64) ? CellType.Float64 : Type),
                new XAttribute("band", 1),
                new XElement("NoDataValue", RasterContent.NoDataFor(Type)),
                new XElement("UnitType", Unit),
                Enumerable.Range(0, run.Layout.Count).Select(tile => Source(run.Layout.Core(tile)))));
        TileStore.Replace(Path.Join(run.Destination, Vrt), partial => File.WriteAllText(partial, vrt.ToString()));

        static XElement Item(string key, string value) => new("MDI", new XAttribute("key", key), value);
    }

    private static XElement Rectangle(string name, Window window) =>
        new(name, new XAttribute("xOff", window.Column), new XAttribute("yOff", window.Row), new XAttribute("xSize", window.Width), new XAttribute("ySize", window.Height));

    private string FileOf(Window core) => Invariant($"{Tiles}/{core.Row}_{core.Column}.tif");

    private XElement Source(Window core) => new(
        "SimpleSource",
        new XElement("SourceFilename", new XAttribute("relativeToVRT", 1), FileOf(core)),
        new XElement("SourceBand", 1),
        Rectangle("SrcRect", core with { Row = 0, Column = 0 }),
        Rectangle("DstRect", core));
}
