using System.Collections.Immutable;
using Drainage.Basins;
using Drainage.Grids;
using Drainage.Products;
using Drainage.Rivers;
using NetTopologySuite.Geometries;

namespace Drainage;

/// <summary>The way that water takes from one cell: to the edge of the terrain, or to the outlet of a basin.</summary>
public sealed class FlowPath
{
    private readonly Lineage lineage;
    private readonly Lazy<ImmutableArray<ProfilePoint>> profile;

    internal FlowPath(int id, string name, FlowDirection flow, Lineage lineage, int[] cells)
    {
        Id = id;
        Name = name;
        Flow = flow;
        Cells = cells;
        LengthM = cells[..^1].Sum(flow.Graph.StepLength);
        this.lineage = lineage;
        profile = new(() => [.. Walk()]);
    }

    /// <summary>That of its basin, or its place in the list of starts.</summary>
    public int Id { get; }

    public string Name { get; }

    public string DemName => lineage.Name;

    public double LengthM { get; }

    /// <summary>The ground at its start less that at its end; null without heights.</summary>
    public double? DropM => HeightAt(Cells[0]) - HeightAt(Cells[^1]);

    /// <summary>One point for each cell, from the start.</summary>
    public ImmutableArray<ProfilePoint> Profile => profile.Value;

    public string? Crs => Flow.Crs;

    public IReadOnlyList<string> History => new HistoryCollection(lineage.Steps);

    internal FlowDirection Flow { get; }

    internal int[] Cells { get; }

    /// <summary>Those of the row or feature that it starts at.</summary>
    internal IReadOnlyList<UserColumn> Columns { get; init; } = [];

    /// <summary>A line needs two points, so a path of one cell has its centre twice.</summary>
    internal MapLine Line => new(Flow.Grid.Centres(Cells is [int only] ? [only, only] : Cells));

    /// <summary>Its line, which runs downstream, in the DEM's CRS.</summary>
    public LineString ToGeometry() => new Geometries(Flow.CoordinateSystem).Line(Line);

    public override string ToString() => Name;

    private double? HeightAt(int cell) => Flow.SourceDem?.Ground.Heights[cell];

    private IEnumerable<ProfilePoint> Walk()
    {
        double distance = 0;
        foreach (int cell in Cells)
        {
            yield return new(distance, HeightAt(cell), Flow.Grid.Centre(cell));
            distance += Flow.Graph.StepLength(cell);
        }
    }
}
