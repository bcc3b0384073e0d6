namespace Drainage;

/// <summary>Where each cell drains. Cells hold Esri's codes: 1 for east, doubling clockwise, and 0 at an outlet.</summary>
public sealed class FlowDirection : Raster
{
    internal FlowDirection(FlowGraph graph, Lineage lineage, Dem? terrain)
        : base(graph.Grid, lineage) => (Graph, Terrain) = (graph, terrain);

    /// <summary>Null for directions that were read from a file or drawn through a flood.</summary>
    public FlowMethod? Method { get; internal init; }

    public override string Quantity => "direction";

    public override string Unit => "";

    /// <summary>Where flow divides, this follows the largest share.</summary>
    internal FlowGraph Graph { get; }

    internal FlowSpread? Spread { get; init; }

    internal override Dem? Terrain { get; }

    internal override CellType Storage => CellType.Byte;

    internal override double ValueAt(int cell) => Graph.HasReceiver(cell) ? 1 << Graph.Directions[cell] : Graph.IsInside(cell) ? 0 : double.NaN;
}
