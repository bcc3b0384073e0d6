using Drainage.IO.Features;
using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>Reads files as one DEM: north-up, in metres, with nodata and sea outside.</summary>
/// <param name="Extent">West, south, east and north, in the DEM's CRS.</param>
/// <param name="Parameters">As History shows them.</param>
internal sealed record DemReader(ReadOptions Options, bool IsMosaic = false, bool KeepSea = false, double[]? Extent = null, VectorFile? Mask = null, string Parameters = "")
{
    public Dem Read(IReadOnlyList<string> paths, Work work)
    {
        using var scratch = new Scratch();
        var opener = new RasterOpener(Options with { IsWhole = Extent is null && Mask is null }, scratch, work);
        var mosaic = new Mosaic(IsMosaic ? opener.OpenTiles(paths) : opener.Open(paths.Single(), takeAll: false));
        string source = paths[0];
        List<Figure>? mask = Mask?.Read(mosaic.Grid, [Shape.Polygon], work).FindAll(Placing.IsPlaced);
        Window window = Choose(source, mosaic.Grid, mask);
        MemoryNeeds.Require(source, window.Width, window.Height, MemoryNeeds.Routing);

        Surface surface = mosaic.Read(window, work);
        long sea = KeepSea ? 0 : Sea.Remove(surface);
        if (mask is not null)
            sea -= ApplyMask(surface, Rasteriser.Burn(mask, surface.Grid, work));
        if (surface.Range(work).Cells == 0)
            throw new DrainageException(ErrorId.NoValidCells, $"'{source}' has no land: every cell is {(sea > 0 ? "sea or nodata. Use -KeepSea to keep the zeros" : "nodata. Check the file, -NoData and -Mask")}.");

        string others = paths.Count > 1 ? Invariant($" and {paths.Count - 1} more") : "";
        var dem = new Dem(surface, new(SourceName.Of(source), [.. opener.Sources], [$"Read-Dem '{source}'{others}{Parameters}"]), sea);
        if (dem.VoidCells > 0)
            work.Warn(Invariant($"'{source}' has {dem.VoidCells} void cells inside the terrain. Rivers end in them, unless Repair-Dem fills them first."));
        return dem;
    }

    /// <summary>Gives the number of sea cells that the mask removed.</summary>
    private static long ApplyMask(Surface surface, byte[] inside)
    {
        long sea = 0;
        for (int cell = 0; cell < inside.Length; cell++)
        {
            sea += inside[cell] == 0 && Surface.Is(surface.Heights[cell], Surface.SeaMark) ? 1 : 0;
            surface.Heights[cell] = inside[cell] == 0 ? Surface.MaskMark : surface.Heights[cell];
        }

        return sea;
    }

    private Window Choose(string source, Grid grid, List<Figure>? mask)
    {
        Window window = grid.Bounds;
        if (Extent is [var west, var south, var east, var north])
        {
            if (west >= east || south >= north)
                throw new DrainageException(ErrorId.InvalidArgument, "-Extent is empty. Give west, south, east and north, in that order.");
            double turns = grid.TurnsTo((west + east) / 2);
            window = grid.Covering(new(west + turns, south), new(east + turns, north));
        }

        if (mask?.SelectMany(polygon => polygon.Parts[0]).DefaultIfEmpty().ToArray() is { } corners)
            window = window.Within(grid.Covering(new(corners.Min(p => p.X), corners.Min(p => p.Y)), new(corners.Max(p => p.X), corners.Max(p => p.Y))));
        return window.IsEmpty
            ? throw new DrainageException(ErrorId.NoValidCells, $"-Extent or -Mask covers none of '{source}', which has {grid}. Check their place; -Extent is in the DEM's own CRS.")
            : window;
    }
}
