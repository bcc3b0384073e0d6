namespace Drainage.IO.Maps;

/// <summary>The rectangles of cells that outlines take up.</summary>
internal static class Extents
{
    private const double MarginShare = 0.05;
    private const int LeastMargin = 2;

    /// <summary>The outlines and a margin, as far as the grid goes; the whole grid if there are none.</summary>
    public static Window Around(List<Polygon>[] outlines, Grid grid)
    {
        CellIndex[] corners = [.. outlines.SelectMany(polygons => polygons).SelectMany(polygon => polygon.Shell)];
        if (corners.Length == 0)
            return grid.Bounds;
        Window tight = Of(corners);
        int margin = Math.Max(LeastMargin, (int)(MarginShare * Math.Max(tight.Width, tight.Height)));
        return tight.Grow(margin).Within(grid.Bounds);
    }

    /// <summary>For lines and water without a DEM: a grid with cells smaller than any picture's pixels.</summary>
    public static Grid GridAround(
        IEnumerable<StreamSegment> segments, IEnumerable<WaterBody> water, CoordinateSystem? crs)
    {
        const int Cells = 16_000;
        IEnumerable<MapLine> shores = water.SelectMany(body => body.Record.Outline).Select(polygon => polygon.Rings[0]);
        MapBox box = MapBox.Around(segments.Select(segment => segment.Line).Concat(shores)) ?? new(default, new(1, 1));
        return box.GridOver(crs, Cells, margin: (int)(MarginShare * Cells));
    }

    private static Window Of(CellIndex[] corners)
    {
        int top = corners.Min(corner => corner.Row);
        int left = corners.Min(corner => corner.Column);
        int bottom = corners.Max(corner => corner.Row);
        int right = corners.Max(corner => corner.Column);
        return new(top, left, bottom - top, right - left);
    }
}
