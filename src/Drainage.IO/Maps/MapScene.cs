using System.Numerics;

namespace Drainage.IO.Maps;

/// <summary>What a map shows, and where each cell falls in its pixels.</summary>
internal sealed class MapScene
{
    private readonly Vector2 pixelsPerCell;

    /// <param name="products">All of one DEM.</param>
    /// <param name="size">The longer side in pixels.</param>
    public MapScene(IReadOnlyList<Product> products, int size, Work work)
    {
        Dem = products[^1].RequireDem("a hillshade");
        Title = products[0].Lineage.Name;
        Values = products.OfType<ValueRaster>().LastOrDefault();
        Basins = [.. products.OfType<Basin>().OrderByDescending(basin => basin.Cells)];
        Outlines = BasinShapes.Outlines(Basins, work);
        Product? flowing = products.LastOrDefault(product => product is not (Drainage.Dem or ValueRaster or Basin))
            ?? Basins.FirstOrDefault();
        Network = flowing is null ? null : MissingSteps.ToNetwork(flowing, null, work);

        // True proportions at the middle row, where a degree of longitude is shorter than one of latitude.
        Grid grid = Dem.Grid;
        Spacing spacing = grid.Spacing(grid.Height / 2);
        MetresPerPixel = Math.Max(grid.Width * spacing.East, grid.Height * spacing.North) / size;
        Width = Math.Max(1, (int)Math.Round(grid.Width * spacing.East / MetresPerPixel));
        Height = Math.Max(1, (int)Math.Round(grid.Height * spacing.North / MetresPerPixel));
        pixelsPerCell = new((float)Width / grid.Width, (float)Height / grid.Height);
    }

    public string Title { get; }

    public Dem Dem { get; }

    public ValueRaster? Values { get; }

    public StreamNetwork? Network { get; }

    /// <summary>Largest first, so that nested ones are drawn on top.</summary>
    public Basin[] Basins { get; }

    public List<Polygon>[] Outlines { get; }

    public int Width { get; }

    public int Height { get; }

    public double MetresPerPixel { get; }

    public Vector2 Pixel(Corner corner) => new Vector2(corner.Column, corner.Row) * pixelsPerCell;

    public Vector2 Centre(int cell) =>
        new Vector2(Dem.Grid.Column(cell) + 0.5f, Dem.Grid.Row(cell) + 0.5f) * pixelsPerCell;

    /// <summary>The column and row under a pixel position, where whole numbers are cell centres.</summary>
    public Vector2 CellAt(Vector2 pixel) => pixel / pixelsPerCell - new Vector2(0.5f);

    /// <summary>Through the middle of each step, which takes the staircase out of a line of cells.</summary>
    public Vector2[] Line(StreamSegment segment)
    {
        Vector2[] centres = Array.ConvertAll(Network!.Reaches[segment.Id - 1].Cells, Centre);
        return [centres[0], .. centres.Zip(centres.Skip(1), (a, b) => (a + b) / 2), centres[^1]];
    }

    /// <summary>In pixels: wider with order, and finer where the network is dense on the page.</summary>
    public float StreamWidth(int strahler) =>
        (0.25f + 0.55f * strahler) * Math.Clamp(MathF.Sqrt(pixelsPerCell.Y), 0.5f, 2);
}
