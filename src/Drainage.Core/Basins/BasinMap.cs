using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;
using Drainage.Terrain;

namespace Drainage.Basins;

/// <summary>The size of a basin, and its longest flow path.</summary>
internal record struct BasinSize(long Cells, double SquareKilometres, double LongestM)
{
    public void Add(long cells, double area)
    {
        Cells += cells;
        SquareKilometres += area;
    }

    /// <summary>Adds the land of a basin that lies upstream.</summary>
    public readonly BasinSize Plus(BasinSize above) =>
        new(Cells + above.Cells, SquareKilometres + above.SquareKilometres, LongestM);
}

/// <summary>The land cut into pieces, numbered from 1, that each drain through one outlet cell.</summary>
internal sealed class BasinMap
{
    private readonly Lazy<BasinOutlines> allOutlines;

    /// <param name="outlets">The outlet cell of each piece; entry 0 is not used.</param>
    public BasinMap(FlowGraph graph, int[] outlets, bool nested, Work work)
    {
        work.Progress.Begin("Delineating basins");
        Grid = graph.Grid;
        Outlets = outlets;
        Nested = nested;
        Pieces = graph.LabelUpstream(outlets, work);
        Below = [0, .. outlets.Skip(1).Select(cell => graph.HasReceiver(cell) ? Pieces[graph.Receiver(cell)] : 0)];

        double[] lengths = FlowLength.FromSources(graph, nested ? null : Pieces, work);
        Sizes = [.. outlets.Select(outlet => new BasinSize(0, 0, lengths[outlet]))];
        AddCells(work);
        Tree = new(Below, nested);
        Tree.Gather(Sizes, (own, above) => own.Plus(above));
        allOutlines = new(() => new(this, [.. Enumerable.Range(1, outlets.Length - 1)], new()));
    }

    public Grid Grid { get; }

    public Labels Pieces { get; }

    public int[] Outlets { get; }

    /// <summary>The piece that each drains into, or 0.</summary>
    public int[] Below { get; }

    public BasinSize[] Sizes { get; }

    public bool Nested { get; }

    public PieceTree Tree { get; }

    /// <summary>Traced when first asked for, so that outlining basins one by one costs one pass in all.</summary>
    public BasinOutlines AllOutlines => allOutlines.Value;

    /// <param name="roots">The pieces at a basin's outlets, the main one first.</param>
    public BasinRecord Describe(int[] roots, int id, int toId, string name, double snapM, string? pfaf)
    {
        BasinSize[] sizes = Array.ConvertAll(roots, root => Sizes[root]);
        long cells = sizes.Sum(size => size.Cells);
        double area = sizes.Sum(size => size.SquareKilometres), longest = sizes.Max(size => size.LongestM);
        return new(id, toId, name, cells, area, Grid.Centre(Outlets[roots[0]]), snapM, longest, pfaf);
    }

    [MethodImpl(Compile.Hot)]
    private void AddCells(Work work)
    {
        double[] areas = new double[Grid.Width];
        for (int row = 0; row < Grid.Height; row++)
        {
            work.ThrowIfStopped();
            Grid.MeasureRow(row, areas);
            int start = Grid.Cell(row, 0);
            for (int column = 0; column < areas.Length; column++)
                Sizes[Pieces[start + column]].Add(1, areas[column]);
        }
    }
}
