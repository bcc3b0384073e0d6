using Drainage.Execution;
using Drainage.Grids;
using Drainage.Products;
using Drainage.Routing;
using Drainage.Terrain;

namespace Drainage.Basins;

/// <summary>
/// The land cut into pieces, numbered from 1, that each drain through one outlet cell. A basin is one
/// piece or, where basins nest, a piece and all those above it.
/// </summary>
internal sealed class BasinMap
{
    /// <summary>The pieces above one are numbered, in this other order, right after it.</summary>
    private readonly (int First, int End)[] upstream;

    /// <param name="outlets">The outlet cell of each piece; entry 0 is not used.</param>
    public BasinMap(StreamNetwork network, Lineage lineage, int[] outlets, bool nested, Work work)
    {
        work.Progress.Begin("Delineating basins");
        (Network, Lineage, Outlets, Nested) = (network, lineage, outlets, nested);
        FlowGraph graph = Flow.Graph;
        Labels pieces = Pieces = graph.LabelUpstream(outlets, work);
        Below = [0, .. outlets.Skip(1).Select(outlet => graph.HasReceiver(outlet) ? pieces[graph.Receiver(outlet)] : 0)];

        double[] lengths = FlowLength.FromSources(graph, nested ? null : pieces, work);
        Totals = [.. outlets.Select(outlet => new Total(0, 0, lengths[outlet]))];
        AddCells(work);

        upstream = new (int, int)[outlets.Length];
        List<int> order = DepthFirst();
        for (int place = order.Count - 1; place >= 0; place--)
        {
            int piece = order[place], below = Below[piece];
            upstream[piece] = (place, Math.Max(place + 1, upstream[piece].End));
            if (!nested || below == 0)
                continue;
            upstream[below].End = Math.Max(upstream[below].End, upstream[piece].End);
            Totals[below].Add(Totals[piece].Cells, Totals[piece].SquareKilometres);
        }
    }

    public StreamNetwork Network { get; }

    public FlowDirection Flow => Network.Flow;

    public Lineage Lineage { get; }

    public Labels Pieces { get; }

    public int[] Outlets { get; }

    /// <summary>The piece that each drains into, or 0.</summary>
    public int[] Below { get; }

    public Total[] Totals { get; }

    public bool Nested { get; }

    public bool Holds(int basin, int piece) => upstream[piece].First >= upstream[basin].First && upstream[piece].First < upstream[basin].End;

    /// <summary>For each piece, the smallest of the chosen basins that holds it, or 0.</summary>
    public int[] SmallestHolding(IEnumerable<int> chosen)
    {
        int[] holder = new int[Outlets.Length];
        foreach (int piece in chosen)
            holder[piece] = piece;
        foreach (int piece in DepthFirst().Where(piece => Nested && holder[piece] == 0))
            holder[piece] = holder[Below[piece]];
        return holder;
    }

    /// <summary>Every piece, after the one below it; piece 0 first.</summary>
    private List<int> DepthFirst()
    {
        ILookup<int, int> above = Enumerable.Range(1, Outlets.Length - 1).ToLookup(piece => Below[piece]);
        var order = new List<int>();
        for (var pending = new Stack<int>([0]); pending.TryPop(out int piece);)
        {
            order.Add(piece);
            foreach (int next in above[piece])
                pending.Push(next);
        }

        return order;
    }

    [MethodImpl(Compile.Hot)]
    private void AddCells(Work work)
    {
        Grid grid = Flow.Grid;
        for (int row = 0; row < grid.Height; row++, work.ThrowIfStopped())
        {
            double area = grid.Spacing(row).SquareKilometres;
            for (int cell = grid.Cell(row, 0), end = cell + grid.Width; cell < end; cell++)
                Totals[Pieces[cell]].Add(1, area);
        }
    }

    public record struct Total(long Cells, double SquareKilometres, double LongestM)
    {
        public void Add(long cells, double area) => (Cells, SquareKilometres) = (Cells + cells, SquareKilometres + area);
    }
}
