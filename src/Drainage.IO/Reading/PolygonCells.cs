using Drainage.IO.Features;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>Turns the polygons of one feature into cells, working only on the part of the grid around them.</summary>
internal static class PolygonCells
{
    /// <param name="polygons">In the grid's CRS.</param>
    /// <returns>The gauge at their middle, with their cells. One that holds no cell's centre stays a point.</returns>
    public static UserPoint Cover(UserPoint gauge, List<Figure> polygons, Grid grid, Work work)
    {
        List<Figure> placed = polygons.FindAll(Placing.IsPlaced);
        if (placed.Count == 0)
            return gauge with { Point = new(double.NaN, double.NaN) };
        var box = MapBox.Around([.. placed.SelectMany(polygon => polygon.Parts[0])]);
        gauge = gauge with { Point = box.Middle };

        Window window = grid.Covering(box);
        if (window.IsEmpty)
            return gauge;
        Grid part = grid.Crop(window);
        int[] covered = Rasteriser.Burn(placed, part, work).CellsWith(1);
        return gauge with { Cells = Array.ConvertAll(covered, OnWhole) };

        CellIndex OnWhole(int cell) => new(window.Row + part.Row(cell), window.Column + part.Column(cell));
    }
}
