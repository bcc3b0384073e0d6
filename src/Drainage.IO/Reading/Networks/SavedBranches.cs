using Drainage.IO.Features;

namespace Drainage.IO.Reading.Networks;

/// <summary>Reads back a layer of branches that this module wrote.</summary>
internal sealed class SavedBranches(FeatureTable table)
{
    private readonly NumberColumn id = new(table, "id"), fromId = new(table, "from_id"), toId = new(table, "to_id");
    private readonly NumberColumn share = new(table, "share"), length = new(table, "length_m");

    public static bool IsOurs(FeatureTable table) =>
        Schemas.Branches.All(field => table.Column(field.Name) is not null);

    /// <summary>Leaves out, with a warning, the branches that are not those of these streams.</summary>
    public RiverGraph AddTo(RiverGraph graph, string source, CoordinateSystem? crs, Work work)
    {
        var drawn = DrawnLines.Of(source, table, crs, work);
        ILookup<int, int> linksOf = Enumerable.Range(0, graph.Count).ToLookup(link => graph.Records[link].Id);
        (int Row, RiverBranch Branch)[] kept =
        [
            .. from line in drawn.Lines.Index()
               let row = drawn.Rows[line.Index]
               from link in linksOf[fromId.Whole(row) ?? 0].Take(1)
               let segment = graph.LineOf(link)
               let branch = BranchAt(row, Beside(segment, line.Item, crs))
               where branch is not null && segment.Points.Contains(branch.Line.Start)
               orderby branch.Id
               select (row, branch),
        ];
        if (kept.Length < drawn.Lines.Length)
        {
            work.Warn(
                Invariant($"{drawn.Lines.Length - kept.Length} of the {drawn.Lines.Length} branches in '{source}' ")
                + "lack a figure, or do not start on the segment that from_id names. They may be those of an earlier "
                + "export, and are left out until mended.");
        }

        int[] rows = Array.ConvertAll(kept, own => own.Row);
        return graph with
        {
            Branches = Array.ConvertAll(kept, own => own.Branch),
            BranchColumns = [.. table.ColumnsBesides(Schemas.Branches).Select(column => column.Take(rows))],
        };
    }

    /// <summary>Streams that lie on both sides of 180° run on past it, and their branches must go with them.</summary>
    private static MapLine Beside(MapLine segment, MapLine branch, CoordinateSystem? crs) =>
        crs?.Projection == Projection.Geographic
            ? DrawnLines.Shifted(branch, crs.Turn * Math.Round((segment.Start.X - branch.Start.X) / crs.Turn))
            : branch;

    private RiverBranch? BranchAt(int row, MapLine line) =>
        (id.Whole(row), fromId.Whole(row), toId.Whole(row), share[row], length[row]) switch
        {
            ({ } own, { } from, { } to, { } part, { } metres) => new(own, from, to, part, metres, line),
            _ => null,
        };
}
