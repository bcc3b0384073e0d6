using Drainage.Basins;
using Drainage.Grids;
using Drainage.Products;

namespace Drainage;

/// <summary>The land that drains to one outlet.</summary>
public sealed class Basin : Product
{
    private readonly string name;

    internal Basin(BasinMap map, int piece, string name)
        : base(map.Flow.Grid, map.Lineage) => (Map, Piece, this.name) = (map, piece, name);

    public int Id { get; internal init; }

    /// <summary>The next basin downstream; 0 if there is none.</summary>
    public int ToId { get; internal init; }

    /// <summary>The gauge's name; else one made from the id.</summary>
    public override string Name => name;

    public string DemName => Lineage.Name;

    public long Cells => Map.Totals[Piece].Cells;

    public double AreaKm2 => Map.Totals[Piece].SquareKilometres;

    /// <summary>The centre of the outlet cell, in the DEM's CRS.</summary>
    public double OutletX => Grid.Centre(Map.Outlets[Piece]).X;

    public double OutletY => Grid.Centre(Map.Outlets[Piece]).Y;

    /// <summary>How far the given point moved; 0 if it stayed in its cell.</summary>
    public double SnapM { get; internal init; }

    /// <summary>The longest flow path within the basin to its outlet.</summary>
    public double LongestM => Map.Totals[Piece].LongestM;

    /// <summary>The Pfafstetter code; null where the outlet drains to no stream.</summary>
    public string? Pfaf { get; internal init; }

    internal BasinRecord Record =>
        new(Id, ToId, Name, Cells, AreaKm2, new(OutletX, OutletY), SnapM, LongestM, Pfaf);

    internal BasinMap Map { get; }

    internal int Piece { get; }

    /// <summary>Whether the user gave its outlet.</summary>
    internal bool IsGauged { get; init; }

    internal override Dem? SourceDem => Map.Flow.SourceDem;
}
