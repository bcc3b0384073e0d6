using static Drainage.Tests.Terrains;
using NtsPolygon = NetTopologySuite.Geometries.Polygon;

namespace Drainage.Tests;

/// <summary>
/// Checks a flooded tiled run against the network that memory makes by itself. Inflows join tile by tile, so paths
/// within water may differ. What depends on those paths is worked out here by plain walks along the directions.
/// Both must give all their depressions.
/// </summary>
internal sealed class TiledFloodCheck
{
    private readonly TiledCase tiled;
    private readonly StreamNetwork memory;
    private readonly Surface ground;
    private readonly Grid grid;
    private readonly FlowGraph graph;
    private readonly float[] filled;
    private readonly int[] counts;
    private readonly double[] areas, longest;
    private readonly TiledRow[] streams, bodies, basins;
    private readonly int[][] lines, bodyCells;

    /// <summary>The lakes and flattened rivers in memory, which come first and depend on the ground alone.</summary>
    private readonly WaterBody[] level;

    /// <summary>The id of the body of water on each cell, or 0.</summary>
    private readonly int[] water;

    public TiledFloodCheck(TiledCase tiled, StreamNetwork memory)
    {
        this.tiled = tiled;
        this.memory = memory;
        ground = tiled.Dem.Surface;
        grid = ground.Grid;
        WaterMap lakes = FloodRouting.Route(memory.Cells.Flood!, new(new(Threshold)), Threaded).Water;
        level = [.. memory.WaterBodies.Take(lakes.Count)];
        graph = tiled.Directions();
        filled = Plain.Fill(ground);
        counts = Plain.Counts(ground, graph);
        (areas, longest, water) = (new double[grid.Length], new double[grid.Length], new int[grid.Length]);
        foreach (int source in ground.Cells())
        {
            double metres = 0;
            foreach (int cell in Plain.Path(graph, source))
            {
                areas[cell] += grid.SpacingAt(source).SquareKilometres;
                longest[cell] = Math.Max(longest[cell], metres);
                metres += graph.StepLength(cell);
            }
        }

        streams = TiledRow.Read(tiled, "out/network.gpkg", "streams", Schemas.Streams);
        bodies = TiledRow.Read(tiled, "out/network.gpkg", "water", Schemas.Water);
        basins = TiledRow.Read(tiled, "out/basins.gpkg", "basins", Layers.Basins);
        lines = Array.ConvertAll(streams, row =>
            Array.ConvertAll(row.Geometry.Coordinates, point => grid.CellAt(new(point.X, point.Y))!.Value));
        bodyCells = Array.ConvertAll(bodies, row => TiledRow.CellsIn(row.Geometry, ground));
        foreach (var (index, cells) in bodyCells.Index())
            Array.ForEach(cells, cell => water[cell] = index + 1);
    }

    private long Threshold => tiled.Request.Threshold;

    public void AssertAll()
    {
        AssertRasters();
        AssertWater();
        AssertStreamCells();
        AssertSegments();
        AssertBasins();
        Assert.Empty(streams.Concat(bodies).Concat(basins).SelectMany(row => row.Unread).Distinct());
    }

    /// <summary>Joining turns no cell that drains downhill on land, and changes nothing that reaches it.</summary>
    private bool IsOnSlope(int cell) =>
        !IsStanding(cell)
        && filled[cell] == ground.Heights[cell]
        && filled[memory.Cells.Flow.Graph.Receiver(cell)] < filled[cell];

    private string KindOf(int id) => bodies[id - 1].Text("kind");

    private void AssertRasters()
    {
        FlowGraph own = memory.Cells.Flow.Graph;
        Assert.Equal(filled, tiled.Raster("filled").Heights);
        Assert.Equal(counts, tiled.Raster("accumulation").Heights.Select(count => float.IsNaN(count) ? 0 : (int)count));
        foreach (int cell in ground.Cells())
        {
            Assert.Equal(Plain.Path(own, cell)[^1], Plain.Path(graph, cell)[^1]);
            Assert.True(filled[graph.Receiver(cell)] <= filled[cell]);
            if (IsOnSlope(cell) || !own.HasReceiver(cell))
            {
                Assert.Equal(own.Directions[cell], graph.Directions[cell]);
                Assert.Equal(memory.Cells.Upstream.Cells[cell], counts[cell]);
            }
        }
    }

    private void AssertWater()
    {
        List<(string Kind, int[] Cells)> expected =
            [.. level.Select(body => (Schemas.KindName(body.Record.Kind), Waters.CellsOf(body).Order().ToArray()))];
        HashSet<int> taken = [.. expected.SelectMany(body => body.Cells)];

        HashSet<int> raised = [.. ground.Cells().Where(cell => filled[cell] > ground.Heights[cell])];
        foreach (int[] pool in Connected(raised))
        {
            if (pool.Any(cell => counts[cell] >= Threshold) && pool.Any(cell => BlockAt(cell).All(raised.Contains)))
                expected.AddRange(Connected(pool.Except(taken)).Select(part => ("depression", part)));
        }

        taken.UnionWith(expected.SelectMany(body => body.Cells));
        float[] passed = tiled.Raster("flood").Heights;
        double least = Threshold * tiled.Request.Rain!.Value;
        HashSet<int> wet = [.. ground.Cells().Where(cell => passed[cell] >= least).Except(taken)];
        IEnumerable<int> wide = wet.Select(BlockAt).Where(block => block.All(wet.Contains)).SelectMany(block => block);
        expected.AddRange(Connected(wide).Where(IsLongAndNarrow).Where(SuitsCatchment)
            .Select(river => ("river", river)));

        Assert.Equal(expected.Select(body => body.Kind), bodies.Select(row => row.Text("kind")));
        Assert.Equal(expected.Select(body => body.Cells), bodyCells);
        foreach (var (index, row) in bodies.Index())
        {
            int[] cells = bodyCells[index];
            Assert.True(row.Geometry.IsValid);
            row.Expect("id", index + 1);
            row.Expect("area_km2", cells.Sum(cell => grid.SpacingAt(cell).SquareKilometres));
            if (index < level.Length)
            {
                row.Expect("level_m", level[index].Record.LevelM);
                row.Expect("islands", level[index].Record.Islands);
                continue;
            }

            // A hole is an island if land lines it, and is none if other water does. With both, it may be either.
            int[][] linings =
            [
                .. ((NtsPolygon)row.Geometry).Holes.Select(hole =>
                    TiledRow.CellsIn(new NtsPolygon(hole), ground).Intersect(cells.SelectMany(Beside)).ToArray()),
            ];
            row.Expect("level_m", Math.Round(cells.Average(cell => (double)filled[cell]), 3));
            Assert.InRange(
                row["islands"],
                linings.Count(lining => lining.All(cell => water[cell] == 0)),
                linings.Count(lining => lining.Length == 0 || lining.Any(cell => water[cell] == 0)));
        }
    }

    private void AssertStreamCells()
    {
        HashSet<int> drawn = [.. lines.SelectMany(line => line[..^1])];
        HashSet<int> drawnInMemory = [.. memory.Cells.Reaches.SelectMany(reach => reach.Cells[..^1])];
        Assert.Equal(lines.Sum(line => line.Length - 1), drawn.Count);
        Assert.All(drawn, cell => Assert.True(counts[cell] >= Threshold));
        Assert.Equal(drawnInMemory.Where(IsOnSlope).Order(), drawn.Where(IsOnSlope).Order());

        // Every stream that rises on land is drawn, and a drawn stream runs on to its mouth.
        int[] large = [.. ground.Cells().Where(cell => counts[cell] >= Threshold && graph.HasReceiver(cell))];
        Assert.Subset(drawn, large.Except(large.Select(graph.Receiver)).Where(cell => !IsStanding(cell)).ToHashSet());
        Assert.Subset(drawn, drawn.Select(graph.Receiver).Where(graph.HasReceiver).ToHashSet());

        // A stream rises in standing water only at its shore, and only if the body has no other stream.
        foreach (int head in drawn.Except(drawn.Select(graph.Receiver)).Where(IsStanding))
        {
            Assert.False(IsStanding(graph.Receiver(head)));
            Assert.Equal([head], drawn.Where(cell => water[cell] == water[head]));
        }

        // Each body that spills a stream over its shore has a stream cell.
        HashSet<int> served = [.. lines.SelectMany(line => line).Select(cell => water[cell])];
        IEnumerable<int> spilling = large.Where(cell =>
            IsStanding(cell) && !IsStanding(graph.Receiver(cell)) && filled[graph.Receiver(cell)] < filled[cell]);
        Assert.Subset(served, spilling.Select(cell => water[cell]).ToHashSet());
    }

    /// <summary>Whether a cell is in any water but a river that the flood made wide.</summary>
    private bool IsStanding(int cell) =>
        water[cell] != 0 && (water[cell] <= level.Length || KindOf(water[cell]) != "river");

    private void AssertSegments()
    {
        ILookup<int, int> endingAt = Enumerable.Range(0, lines.Length).ToLookup(index => lines[index][^1]);
        foreach (var (index, row) in streams.Index())
        {
            int[] line = lines[index];
            int[] above = [.. endingAt[line[0]]];
            int below = Array.FindIndex(lines, other => other[0] == line[^1]);
            Assert.Equal(line[1..], line[..^1].Select(graph.Receiver));
            Assert.NotEqual(1, above.Length);
            Assert.DoesNotContain(line[1..^1], endingAt.Contains);
            Assert.Equal(graph.HasReceiver(line[^1]), below >= 0);

            double metres = line[..^1].Sum(graph.StepLength), drop = (double)filled[line[0]] - filled[line[^1]];
            int outlet = OutletOf(line, endingAt[line[^1]].Count());
            row.Expect("id", index + 1);
            row.Expect("to_id", below + 1);
            row.Expect("length_m", metres);
            row.Expect("drop_m", drop);
            row.Expect("slope", drop / metres);
            row.Expect("cells", counts[outlet]);
            row.Expect("area_km2", areas[outlet]);
            row.Expect("water_id", MainBodyOf(line));

            // Each order follows from those of its neighbours, so by induction all of them are right.
            double[] orders = [.. above.Select(donor => streams[donor]["strahler"]).OrderDescending(), 0, 0];
            int main = endingAt[line[^1]].MinBy(other => (-counts[lines[other][^2]], SideOf(lines[other])));
            row.Expect("strahler", orders[0] + (orders[0] == orders[1] ? 1 : 0));
            row.Expect("shreve", Math.Max(1, above.Sum(donor => streams[donor]["shreve"])));
            row.Expect("hack", below < 0 ? 1 : streams[below]["hack"] + (main == index ? 0 : 1));
        }

        int SideOf(int[] line) => Array.IndexOf(grid.Offsets, line[^2] - line[^1]);
    }

    private static int OutletOf(int[] line, int meeting) => line[meeting == 1 ? ^1 : ^2];

    private int MainBodyOf(int[] line)
    {
        int[] ids = [.. line.Select(cell => water[cell]).Where(id => id != 0 && KindOf(id) != "river")];
        return 2 * ids.Length > line.Length ? ids.CountBy(id => id).MaxBy(body => body.Value).Key : 0;
    }

    private void AssertBasins()
    {
        Basin[] expected = Watersheds.AtMouths(memory, Threaded);
        ILookup<int, int[]> rivers = lines.Where(line => !graph.HasReceiver(line[^1])).ToLookup(line => line[^1]);
        ILookup<int, int> drainingTo = ground.Cells().ToLookup(cell => Plain.Path(memory.Cells.Flow.Graph, cell)[^1]);
        IEnumerable<(int, int)> coast =
            rivers.SelectMany(mouth => mouth.Select(line => (mouth.Key, counts[OutletOf(line, mouth.Count())])));
        IEnumerable<(int, int)> coastInMemory = memory.Cells.Reaches.Where(reach => reach.To < 0)
            .Select(reach => (reach.Last, memory.Cells.Upstream.Cells[reach.OutletCell]));
        bool isSameCoast = coast.Order().SequenceEqual(coastInMemory.Order());

        Assert.Equal(expected.Length, basins.Length);
        foreach (var (basin, row) in expected.Zip(basins))
        {
            BasinRecord record = basin.Delineation.Record;
            int mouth = basin.OutletCell;
            Assert.True(row.Geometry.IsValid);
            Assert.Equal(drainingTo[mouth], TiledRow.CellsIn(row.Geometry, ground));
            Assert.Equal(record.Name, row.Text("name"));
            row.Expect("id", record.Id);
            row.Expect("to_id", record.ToId);
            row.Expect("cells", record.Cells);
            row.Expect("area_km2", record.AreaKm2);
            row.Expect("outlet_x", record.Outlet.X);
            row.Expect("outlet_y", record.Outlet.Y);
            row.Expect("snap_m", record.SnapM);
            row.Expect("longest_m", longest[mouth]);
            Assert.True(rivers.Contains(mouth) || row.Text("pfaf") == "");
            if (isSameCoast)
                Assert.Equal(record.Pfaf ?? "", row.Text("pfaf"));
        }

        // Where rivers join otherwise in a lake at their mouth, the codes must still rise clockwise along the coast.
        string[] codes =
        [
            .. expected.Zip(basins)
                .Where(pair => rivers[pair.First.OutletCell].Count() == 1)
                .OrderBy(pair => (grid.Bearing(grid.IndexOf(pair.First.OutletCell)), pair.First.OutletCell))
                .Select(pair => pair.Second.Text("pfaf")),
        ];
        Assert.Equal(codes.Distinct().Order(StringComparer.Ordinal), codes);
        Assert.All(basins, row => Assert.Matches("^[1-9]*$", row.Text("pfaf")));
    }

    private int[] BlockAt(int cell) => [cell, cell + 1, cell + grid.Stride, cell + grid.Stride + 1];

    private int[] Beside(int cell) => Waters.Beside(grid, cell);

    /// <summary>A wide river is at least 16 cells long, and from 2 cells to a sixth of its length wide.</summary>
    private bool IsLongAndNarrow(int[] cells)
    {
        double length = 1 + Math.Max(
            cells.Max(grid.Row) - cells.Min(grid.Row), cells.Max(grid.Column) - cells.Min(grid.Column));
        return cells.Length >= 32 && length >= 16 && length >= 6 * (cells.Length / length);
    }

    /// <summary>A wide river is at most five times as wide as a bankfull channel.</summary>
    private bool SuitsCatchment(int[] cells)
    {
        double sides = cells.SelectMany(Beside).Count(cell => !cells.Contains(cell));
        double metres = 2.5 * cells.Length / sides * Math.Sqrt(cells.Max(cell => grid.SpacingAt(cell).SquareMetres));
        return metres <= 5 * 2.7 * Math.Pow(cells.Max(cell => areas[cell]), 0.352);
    }

    private IEnumerable<int[]> Connected(IEnumerable<int> cells) => Waters.Connected(grid, cells);
}
