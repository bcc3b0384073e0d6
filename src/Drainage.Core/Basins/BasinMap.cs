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
}

/// <summary>
/// The land cut into pieces, numbered from 1, that each drain through one outlet cell. A basin is one
/// piece or, where basins nest, a piece and all those above it.
/// </summary>
internal sealed class BasinMap
{
    /// <summary>Every piece, after the one below it and right before those above it; piece 0 first.</summary>
    private readonly List<int> depthFirst;

    /// <summary>For each piece, the places in that order that its basin holds.</summary>
    private readonly Run[] held;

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
        depthFirst = OrderDepthFirst();
        held = new Run[outlets.Length];
        GatherPieces();
    }

    public Grid Grid { get; }

    public Labels Pieces { get; }

    public int[] Outlets { get; }

    /// <summary>The piece that each drains into, or 0.</summary>
    public int[] Below { get; }

    public BasinSize[] Sizes { get; }

    public bool Nested { get; }

    public bool Holds(int basin, int piece) =>
        held[piece].Start >= held[basin].Start && held[piece].Start < held[basin].End;

    /// <param name="roots">The pieces at a basin's outlets, the main one first.</param>
    public BasinRecord Describe(int[] roots, int id, int toId, string name, double snapM, string? pfaf)
    {
        BasinSize[] sizes = Array.ConvertAll(roots, root => Sizes[root]);
        long cells = sizes.Sum(size => size.Cells);
        double area = sizes.Sum(size => size.SquareKilometres), longest = sizes.Max(size => size.LongestM);
        return new(id, toId, name, cells, area, Grid.Centre(Outlets[roots[0]]), snapM, longest, pfaf);
    }

    /// <summary>Turns a value for each piece into one for its basin, from the sources down.</summary>
    /// <param name="join">Takes the value below, and then that of a basin above it.</param>
    public void Gather<T>(T[] byPiece, Func<T, T, T> join)
    {
        for (int place = depthFirst.Count - 1; place >= 0 && Nested; place--)
        {
            int piece = depthFirst[place], below = Below[piece];
            if (below != 0)
                byPiece[below] = join(byPiece[below], byPiece[piece]);
        }
    }

    /// <summary>For each piece, the smallest of the chosen basins that holds it, or 0.</summary>
    public int[] SmallestHolding(IEnumerable<int> chosen)
    {
        int[] holder = new int[Outlets.Length];
        foreach (int piece in chosen)
            holder[piece] = piece;
        foreach (int piece in depthFirst)
        {
            if (Nested && holder[piece] == 0)
                holder[piece] = holder[Below[piece]];
        }

        return holder;
    }

    private List<int> OrderDepthFirst()
    {
        ILookup<int, int> above = Enumerable.Range(1, Outlets.Length - 1).ToLookup(piece => Below[piece]);
        var order = new List<int>();
        var pending = new Stack<int>([0]);
        while (pending.TryPop(out int piece))
        {
            order.Add(piece);
            foreach (int next in above[piece])
                pending.Push(next);
        }

        return order;
    }

    /// <summary>From the sources down, each nested basin takes in those above it.</summary>
    private void GatherPieces()
    {
        for (int place = depthFirst.Count - 1; place >= 0; place--)
        {
            int piece = depthFirst[place], below = Below[piece];
            held[piece] = new(place, Math.Max(place + 1, held[piece].End));
            if (!Nested || below == 0)
                continue;
            held[below] = held[below] with { End = Math.Max(held[below].End, held[piece].End) };
            Sizes[below].Add(Sizes[piece].Cells, Sizes[piece].SquareKilometres);
        }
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
