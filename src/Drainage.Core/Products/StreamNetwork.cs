using System.Collections.Immutable;
using Drainage.Grids;
using Drainage.Networks;
using Drainage.Networks.Water;
using Drainage.Products;
using Drainage.Rivers;

namespace Drainage;

/// <summary>Streams with their topology and, after flooding, lakes and wide rivers.</summary>
public sealed class StreamNetwork : Product
{
    private readonly NetworkCells? cells;
    private readonly Lazy<ImmutableArray<StreamSegment>> segments;
    private readonly Lazy<ImmutableArray<WaterBody>> waterBodies;

    /// <summary>A network that was drawn on a grid.</summary>
    internal StreamNetwork(RiverGraph graph, WaterRecord[]? water, NetworkCells cells)
        : this(graph, water, cells.Flow.Grid, cells.Flow.CoordinateSystem, cells.Source.Then(cells.Rule))
    {
        this.cells = cells;
        HasPoolVolumes = cells.Flood is { IsStorm: true };
    }

    /// <summary>A network that stands without a grid.</summary>
    internal StreamNetwork(RiverGraph graph, WaterRecord[]? water, CoordinateSystem? crs, Lineage lineage)
        : this(graph, water, grid: null, crs, lineage)
    {
    }

    private StreamNetwork(RiverGraph graph, WaterRecord[]? water, Grid? grid, CoordinateSystem? crs, Lineage lineage)
        : base(grid, crs, lineage)
    {
        Graph = graph;
        Water = water;
        segments = new(() => [.. graph.Records.Select((_, link) => new StreamSegment(this, link))]);
        waterBodies = new(() => [.. (water ?? []).Select((_, place) => new WaterBody(this, place))]);
    }

    public ImmutableArray<StreamSegment> Segments => segments.Value;

    /// <summary>Empty unless the network came from flooding.</summary>
    public ImmutableArray<WaterBody> WaterBodies => waterBodies.Value;

    public double LengthKm => Graph.Records.Sum(segment => segment.LengthM) / 1000;

    internal RiverGraph Graph { get; }

    /// <summary>Null unless the network came from flooding.</summary>
    internal WaterRecord[]? Water { get; }

    /// <summary>Whether its water is that of a storm, whose pools have volumes and depths.</summary>
    internal bool HasPoolVolumes { get; init; }

    /// <summary>None until they are first asked for: before that, a user cannot have added anything to them.</summary>
    internal ImmutableArray<StreamSegment> SegmentsInUse => segments.IsValueCreated ? Segments : [];

    /// <inheritdoc cref="SegmentsInUse"/>
    internal ImmutableArray<WaterBody> WaterBodiesInUse => waterBodies.IsValueCreated ? WaterBodies : [];

    /// <summary>A network that was read from a file has none, and gives the user an error that says so.</summary>
    internal NetworkCells Cells => cells ?? throw LacksGrid();

    internal override Dem? SourceDem => cells?.Flow.SourceDem;

    /// <summary>The links that start on a cell of an area.</summary>
    internal int[] StartingIn(Raster area) =>
        [.. Enumerable.Range(0, Graph.Count).Where(link => !double.IsNaN(area.ValueAt(Cells.Reaches[link].First)))];

    /// <summary>Each stream cell holds the id of its segment; a junction, that of the one below it.</summary>
    internal Raster ToRaster()
    {
        List<Reach> reaches = Cells.Reaches;
        int[] ids = new int[Grid.Length];
        for (int id = reaches.Count; id > 0; id--)
        {
            foreach (int cell in reaches[id - 1].Cells)
                ids[cell] = id;
        }

        return new ValueRaster(Grid, Lineage, SourceDem, "streams", "", CellType.Int32, IdAt);

        double IdAt(int cell) => Cells.Flow.Graph.IsInside(cell) ? ids[cell] : double.NaN;
    }
}
