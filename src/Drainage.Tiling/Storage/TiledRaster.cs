namespace Drainage.Tiling.Storage;

/// <summary>An output raster: a VRT over a folder of GeoTIFF tiles.</summary>
internal sealed record TiledRaster(string Name, CellType Type, string Unit)
{
    public static readonly TiledRaster Filled = new("filled", CellType.Float32, "m"), Carved = new("carved", CellType.Float32, "m");
    public static readonly TiledRaster Directions = new("direction", CellType.Byte, ""), Counts = new("accumulation", CellType.Int64, "cells");

    public string Vrt => $"{Name}.vrt";

    public string Tiles => $"{Name}.tiles";
}
