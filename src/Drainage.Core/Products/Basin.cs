using Drainage.Basins;
using Drainage.Products;

namespace Drainage;

/// <summary>The land that drains to one outlet.</summary>
public sealed class Basin : Product
{
    internal Basin(StreamNetwork network, Lineage lineage, BasinMap map, int piece, BasinRecord record)
        : base(network.Grid, lineage)
    {
        Network = network;
        Map = map;
        Piece = piece;
        Record = record;
    }

    public int Id => Record.Id;

    public int ToId => Record.ToId;

    /// <summary>The gauge's name; else one made from the id.</summary>
    public override string Name => Record.Name;

    public string DemName => Lineage.Name;

    public long Cells => Record.Cells;

    public double AreaKm2 => Record.AreaKm2;

    public double OutletX => Record.Outlet.X;

    public double OutletY => Record.Outlet.Y;

    public double SnapM => Record.SnapM;

    public double LongestM => Record.LongestM;

    public string? Pfaf => Record.Pfaf;

    internal BasinRecord Record { get; }

    internal StreamNetwork Network { get; }

    internal BasinMap Map { get; }

    internal int Piece { get; }

    /// <summary>Whether the user gave its outlet.</summary>
    internal bool IsGauged { get; init; }

    internal override Dem? SourceDem => Network.SourceDem;
}
