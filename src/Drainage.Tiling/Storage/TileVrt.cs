using System.Xml.Linq;
using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Storage;

/// <summary>The VRT document that shows a raster's tiles as one.</summary>
internal static class TileVrt
{
    public static XElement Describe(TiledRaster raster, TileLayout layout, string history)
    {
        Grid grid = layout.Grid;
        var (left, top, width, height) = grid.Placement;
        return new(
            "VRTDataset",
            new XAttribute("rasterXSize", grid.Width),
            new XAttribute("rasterYSize", grid.Height),
            grid.Crs is null ? null : new XElement("SRS", grid.Crs.Wkt),
            new XElement("GeoTransform", Invariant($"{left}, {width}, 0, {top}, 0, {-height}")),
            Metadata(raster, history),
            Band(raster, layout));
    }

    private static XElement Metadata(TiledRaster raster, string history)
    {
        var metadata = new XElement("Metadata", Item(MetadataKeys.History, history));
        if (raster == TiledRaster.Directions)
            metadata.Add(Item(MetadataKeys.Encoding, nameof(DirectionEncoding.Esri)));
        return metadata;
    }

    private static XElement Item(string key, string value) => new("MDI", new XAttribute("key", key), value);

    private static XElement Band(TiledRaster raster, TileLayout layout)
    {
        // Where GDAL lacks a type, the tiles hold doubles.
        bool isDouble = RasterBand.Code(raster.Type) == RasterBand.Code(CellType.Float64);
        return new(
            "VRTRasterBand",
            new XAttribute("dataType", isDouble ? CellType.Float64 : raster.Type),
            new XAttribute("band", 1),
            new XElement("NoDataValue", RasterContent.NoDataFor(raster.Type)),
            new XElement("UnitType", raster.Unit),
            layout.Tiles.Select(tile => Source(raster, layout.Core(tile))));
    }

    private static XElement Source(TiledRaster raster, Window core) => new(
        "SimpleSource",
        new XElement("SourceFilename", new XAttribute("relativeToVRT", 1), raster.FileOf(core)),
        new XElement("SourceBand", 1),
        Rectangle("SrcRect", core with { Row = 0, Column = 0 }),
        Rectangle("DstRect", core));

    private static XElement Rectangle(string name, Window window) => new(
        name,
        new XAttribute("xOff", window.Column),
        new XAttribute("yOff", window.Row),
        new XAttribute("xSize", window.Width),
        new XAttribute("ySize", window.Height));
}
