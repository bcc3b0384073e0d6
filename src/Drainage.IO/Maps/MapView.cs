using System.Numerics;

namespace Drainage.IO.Maps;

/// <summary>Where the cells of a scene fall in a picture. Proportions are true at the middle row.</summary>
internal sealed class MapView
{
    private readonly Grid grid;
    private readonly Window area;
    private readonly Vector2 origin;

    /// <param name="room">The pixels to fit into, from their top left corner.</param>
    public MapView(MapScene scene, Window room)
    {
        grid = scene.Grid;
        area = scene.Area;
        Spacing spacing = grid.Spacing(area.Row + area.Height / 2);
        double metresAcross = area.Width * spacing.East;
        double metresDown = area.Height * spacing.North;
        MetresPerPixel = Math.Max(metresAcross / room.Width, metresDown / room.Height);
        Frame = room with { Width = PixelsIn(metresAcross), Height = PixelsIn(metresDown) };
        PixelsPerCell = new((float)Frame.Width / area.Width, (float)Frame.Height / area.Height);
        origin = new(Frame.Column, Frame.Row);
    }

    /// <summary>The pixels that show terrain.</summary>
    public Window Frame { get; }

    public double MetresPerPixel { get; }

    public Vector2 PixelsPerCell { get; }

    /// <summary>The place of a pixel in columns and rows of the scene's area; whole numbers are cell centres.</summary>
    public Vector2 PlaceOf(Vector2 pixel) => (pixel - origin) / PixelsPerCell - new Vector2(0.5f);

    public Vector2 Outlet(Basin basin) => Centre(basin.OutletCell);

    /// <summary>Through the middle of each step, which takes the staircase out of a line of cells.</summary>
    public Vector2[] Line(StreamSegment segment)
    {
        Vector2[] centres = Array.ConvertAll(segment.Line.Points, Pixel);
        IEnumerable<Vector2> middles = centres.Zip(centres.Skip(1), (from, to) => (from + to) / 2);
        return [centres[0], .. middles, centres[^1]];
    }

    public IEnumerable<Vector2[]> Rings(IEnumerable<Polygon> polygons) =>
        Rings(polygons.Select(polygon => MapPolygon.Of(grid, polygon)));

    public IEnumerable<Vector2[]> Rings(IEnumerable<MapPolygon> polygons) =>
        polygons.SelectMany(polygon => polygon.Rings).Select(Chamfered);

    /// <summary>Each corner is cut off half a cell from its tip, which takes the staircase out of an outline.</summary>
    private Vector2[] Chamfered(MapLine ring)
    {
        var points = new List<Vector2>();
        for (int corner = 1; corner < ring.Points.Length; corner++)
        {
            Vector2 from = Pixel(ring.Points[corner - 1]), to = Pixel(ring.Points[corner]);
            float cells = Math.Max(1, ((to - from) / PixelsPerCell).Length());
            Vector2 halfCell = (to - from) / cells / 2;
            points.Add(from + halfCell);
            if (cells > 1.01f)
                points.Add(to - halfCell);
        }

        return [.. points];
    }

    private Vector2 Pixel(MapPoint point)
    {
        var (row, column) = grid.Locate(point);
        return origin + new Vector2((float)(column - area.Column), (float)(row - area.Row)) * PixelsPerCell;
    }

    private Vector2 Centre(int cell) => Pixel(grid.Centre(cell));

    private int PixelsIn(double metres) => Math.Max(1, (int)Math.Round(metres / MetresPerPixel));
}
