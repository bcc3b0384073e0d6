using NetTopologySuite.Geometries;
using static Drainage.Tests.Terrains;
using ShapePolygon = NetTopologySuite.Geometries.Polygon;

namespace Drainage.Tests;

public class OutlineTests
{
    private const int Side = 14;

    private static readonly Gen<HashSet<Cell>> Regions = Gen.Select(Gen.Int, Gen.Double[0.3, 0.9], Scatter);

    [Fact]
    public void RandomRegionsGiveValidPolygonsOfTheirCells() => ForAll(Regions, region =>
    {
        IEnumerable<ShapePolygon> parts = OutlineOf(region).Assemble()
            .Select(part => new ShapePolygon(Ring(part.Shell), [.. part.Holes.Select(Ring)]));
        var shape = new MultiPolygon([.. parts]);

        Assert.True(shape.IsValid);
        Assert.Equal(region.Count, shape.Area);
        Assert.All(region, cell => Assert.True(shape.Contains(new Point(cell.Column + 0.5, -cell.Row - 0.5))));
    }, 200);

    private static HashSet<Cell> Scatter(int seed, double density)
    {
        var random = new Random(seed);
        IEnumerable<Cell> square = Enumerable.Range(0, Side * Side).Select(cell => new Cell(cell / Side, cell % Side));
        return [.. square.Where(_ => random.NextDouble() < density)];
    }

    private static Outline OutlineOf(HashSet<Cell> region)
    {
        int[] sides = [Direction.East, Direction.South, Direction.West, Direction.North];
        var outline = new Outline();
        foreach (Cell cell in region)
        {
            foreach (int side in sides)
            {
                var beyond = new Cell(cell.Row + Direction.RowStep[side], cell.Column + Direction.ColumnStep[side]);
                if (!region.Contains(beyond))
                    outline.Add(cell.Row, cell.Column, side);
            }
        }

        return outline;
    }

    private static LinearRing Ring(CellIndex[] corners) =>
        new([.. corners.Append(corners[0]).Select(corner => new Coordinate(corner.Column, -corner.Row))]);

    private readonly record struct Cell(int Row, int Column);
}
