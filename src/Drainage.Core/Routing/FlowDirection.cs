namespace Drainage;

/// <summary>Where each cell drains. Cells hold Esri's codes: 1 for east, doubling clockwise, and 0 at an outlet.</summary>
public sealed class FlowDirection : Raster
{
    internal FlowDirection(FlowGraph graph, Lineage lineage, Dem? terrain)
        : base(graph.Grid, lineage) => (Graph, Terrain) = (graph, terrain);

    public override string Quantity => "direction";

    public override string Unit => "";

    internal FlowGraph Graph { get; }

    internal override Dem? Terrain { get; }

    internal override CellType Storage => CellType.Byte;

    internal override double ValueAt(int cell) => Graph.HasReceiver(cell) ? 1 << Graph.Directions[cell] : Graph.IsInside(cell) ? 0 : double.NaN;
}
