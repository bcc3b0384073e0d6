using NetTopologySuite.Geometries;
using static Drainage.Tests.Terrains;

namespace Drainage.Tests;

public class OutlineTests
{
    [Fact]
    public void RandomRegionsGiveValidPolygonsOfTheirCells() => ForAll(Gen.Select(Gen.Int, Gen.Double[0.3, 0.9]), given =>
    {
        var random = new Random(given.Item1);
        HashSet<(int Row, int Column)> region = [.. Enumerable.Range(0, 196).Select(cell => (cell / 14, cell % 14)).Where(_ => random.NextDouble() < given.Item2)];
        var outline = new Outline();
        foreach (var (row, column) in region)
        {
            foreach (int side in (int[])[0, 2, 4, 6])
            {
                if (!region.Contains((row + Direction.RowStep[side], column + Direction.ColumnStep[side])))
                    outline.Add(row, column, side);
            }
        }

        var shape = new MultiPolygon([.. outline.Assemble().Select(part => new NetTopologySuite.Geometries.Polygon(Ring(part.Shell), [.. part.Holes.Select(Ring)]))]);
        Assert.True(shape.IsValid);
        Assert.Equal(region.Count, shape.Area);
        Assert.All(region, cell => Assert.True(shape.Contains(new Point(cell.Column + 0.5, -cell.Row - 0.5))));
    }, 200);

    private static LinearRing Ring(Corner[] corners) => new([.. corners.Append(corners[0]).Select(corner => new Coordinate(corner.Column, -corner.Row))]);
}
