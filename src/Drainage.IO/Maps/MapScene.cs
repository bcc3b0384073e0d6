namespace Drainage.IO.Maps;

/// <summary>What a map shows, at any size and in any format.</summary>
internal sealed class MapScene
{
    private readonly Dictionary<StreamNetwork, StreamNetwork> drawn = [];
    private readonly bool showsStairs;

    /// <summary>
    /// Chosen segments stand in for the streams of any network that comes with them, and chosen water for its water.
    /// </summary>
    /// <param name="inputs">All of one DEM.</param>
    /// <param name="mostVisibleCells">A map of more cells across is spared the smoothing.</param>
    public MapScene(IReadOnlyList<MapInput> inputs, int mostVisibleCells, Work work)
    {
        Product[] products = [.. inputs.Where(input => input.IsWhole).Select(input => input.Product).Distinct()];
        Name = inputs[0].Product.Lineage.Name;
        Product last = inputs[^1].Product;
        Dem = last.HasGrid ? last.RequireDem("a hillshade") : null;
        Basins = [.. products.OfType<Basin>().OrderByDescending(basin => basin.Cells)];
        List<Polygon>[] outlines = BasinShapes.Outlines(Basins, work);

        StreamNetwork? network = NetworkOf(products, work);
        ValueRaster? stormDepth = network is { HasGrid: true, Cells.Flood: { IsStorm: true } storm }
            ? storm.Depth : null;
        Values = LastOf<ValueRaster>(products, "raster", work) ?? stormDepth;
        IEnumerable<StreamSegment> segments = ChosenOr(inputs.Select(input => input.Segment), network?.Segments);
        IEnumerable<WaterBody> water = ChosenOr(inputs.Select(input => input.Water), network?.WaterBodies);
        Grid = Dem?.Grid ?? Extents.GridAround(segments, water, last.CoordinateSystem);
        Area = Extents.Around(outlines, Grid);
        showsStairs = Dem is null || Math.Max(Area.Width, Area.Height) <= mostVisibleCells;
        Divides = BasinShapes.OnMap(outlines, Grid, smooth: showsStairs, work);
        Segments = [.. segments.Where(IsInArea).Select(own => Drawn(own.Network, work).Segments[own.Link])];
        Branches = StreamNetwork.BranchesFrom(Segments);
        Water = [.. water.Where(IsInArea).Select(own => Drawn(own.Network, work).WaterBodies[own.Place])];
        Gauges = Array.FindAll(Basins, basin => basin.IsGauged);

        Scale = Dem is null ? null : new(this, work);
        PaintedWater = ShowsDepth ? Array.FindAll(Water, body => body.VolumeM3 is null) : Water;

        // A tint would falsify the colours of a raster.
        Tints = Basins.Length > 0 && Values is null ? new(Basins, Area, work) : null;
    }

    public string Name { get; }

    /// <summary>Null for a network that was read from a file, which is drawn on plain paper.</summary>
    public Dem? Dem { get; }

    public Grid Grid { get; }

    /// <summary>What colours the ground in place of its height.</summary>
    public ValueRaster? Values { get; }

    /// <summary>The cells that are shown.</summary>
    public Window Area { get; }

    /// <summary>Null without a DEM.</summary>
    public ColourScale? Scale { get; }

    public bool ShowsDepth => Scale is { ShowsDepth: true };

    /// <summary>Largest first, so that nested ones lie on top.</summary>
    public Basin[] Basins { get; }

    /// <summary>The outline of each basin.</summary>
    public MapPolygon[][] Divides { get; }

    public BasinTints? Tints { get; }

    /// <summary>The basins whose outlets the user gave.</summary>
    public Basin[] Gauges { get; }

    public StreamSegment[] Segments { get; }

    /// <summary>Those that start on the segments.</summary>
    public StreamBranch[] Branches { get; }

    public WaterBody[] Water { get; }

    /// <summary>Without the pools of a storm, where the ground shows their depth.</summary>
    public WaterBody[] PaintedWater { get; }

    private static StreamNetwork? NetworkOf(Product[] products, Work work)
    {
        Product? flowing = LastOf<StreamNetwork>(products, "network", work)
            ?? products.LastOrDefault(product => product is not (Drainage.Dem or ValueRaster or Basin))
            ?? products.OfType<Basin>().MaxBy(basin => basin.Cells);
        return flowing is null ? null : MissingSteps.ToNetwork(flowing, null, work);
    }

    private static T? LastOf<T>(Product[] products, string noun, Work work)
        where T : Product
    {
        T[] given = [.. products.OfType<T>()];
        if (given.Length > 1)
        {
            work.Warn(new(
                Problem.SeveralOnOneMap,
                $"A map shows one {noun}, so only the last of those from '{given[0].Name}' is drawn."));
        }

        return given.LastOrDefault();
    }

    private static IEnumerable<T> ChosenOr<T>(IEnumerable<T?> choices, IEnumerable<T>? all)
    {
        T[] chosen = [.. choices.OfType<T>().Distinct()];
        return chosen.Length > 0 ? chosen : all ?? [];
    }

    /// <summary>The lines of other people follow no cells, so they are drawn as they are.</summary>
    private StreamNetwork Drawn(StreamNetwork network, Work work)
    {
        if (drawn.TryGetValue(network, out StreamNetwork? known))
            return known;
        bool hasStairs = network.Graph.Records is [] or [{ Cells: > 0 }, ..];
        return drawn[network] = hasStairs && showsStairs ? Smoothing.Of(network, work) : network;
    }

    private bool IsInArea(StreamSegment segment) => Area == Grid.Bounds
        || segment.Line.Points.Any(point => Grid.IndexAt(point) is { } at && Area.Contains(at.Row, at.Column));

    private bool IsInArea(WaterBody body) => body.Record.Outline
        .Any(polygon => !Grid.Covering(MapBox.Around(polygon.Rings[0].Points)).Within(Area).IsEmpty);
}
