using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Waters;

/// <summary>Saves each tile's share of the bodies of water, and joins the shares a body at a time.</summary>
internal static class WaterParts
{
    public static readonly ListLayer<Share> Shares = new("water-shares");
    public static readonly ListLayer<Side> Sides = new("water-sides");

    /// <param name="filled">The level of the flood on each cell.</param>
    public static void Save(TileStore store, TileFrame frame, Labels bodies, float[] filled)
    {
        var runs = new List<Run>();
        foreach (Run row in frame.Grid.RunsOf(frame.Core))
            bodies.AddRuns(row, labelled: true, runs);

        var shares = new List<Share>();
        var sides = new SideTaker([], frame.Window);
        foreach (IGrouping<int, Run> body in runs.GroupBy(run => bodies[run.Start]))
        {
            int first = sides.Taken.Count;
            foreach (Run run in body)
                Borders.Trace(frame.Grid, run, bodies, sides);
            double levels = body.SelectMany(run => run.Cells).Sum(cell => (double)filled[cell]);
            double area = body.Sum(frame.Grid.SquareKilometres);
            int cells = body.Sum(run => run.Length);
            shares.Add(new(body.Key, frame.Tile, new(first, sides.Taken.Count), cells, area, levels));
        }

        store.Write(Shares, frame.Tile, shares.ToArray());
        store.Write(Sides, frame.Tile, sides.Taken.ToArray());
    }

    public static IEnumerable<WaterRecord> Join(
        TileStore store, Grid grid, WaterFact[] bodies, Action makeRoom, Work work)
    {
        using var files = new OpenTiles<Side>(store, Sides, FileAccess.Read);
        ILookup<int, Share> sharesOf = store.ReadEach(Shares, work).ToLookup(share => share.Body);
        foreach (WaterFact body in bodies)
        {
            if (body.Id % 1000 == 0)
                makeRoom();
            var outline = new Outline();
            var land = new HashSet<CellIndex>();
            Share[] shares = [.. sharesOf[body.Id]];
            foreach (Side side in shares.SelectMany(SidesOf))
            {
                outline.Add(side.Cell.Row, side.Cell.Column, side.Facing);
                if (side.FacesLand && body.Kind != WaterKind.Lake)
                    land.Add(side.Cell.Step(side.Facing));
            }

            double mean = shares.Sum(share => share.Levels) / shares.Sum(share => (long)share.Cells);
            double level = double.IsNaN(body.Level) ? mean : body.Level;
            double area = shares.Sum(share => share.AreaKm2);
            yield return WaterRecord.Of(body.Id, body.Kind, area, level, grid, outline, land.Contains);
        }

        Side[] SidesOf(Share share) => files.Read(share.Tile, share.Sides.Start, share.Sides.Length);
    }

    /// <param name="Levels">The sum of the flood's level over its cells.</param>
    public readonly record struct Share(int Body, int Tile, Run Sides, int Cells, double AreaKm2, double Levels);

    public readonly record struct Side(CellIndex Cell, byte Facing, bool FacesLand);

    /// <param name="Frame">Where the traced grid lies in the whole one.</param>
    private readonly record struct SideTaker(List<Side> Taken, Window Frame) : IBorderTaker
    {
        public void Take(int row, int column, int facing, int own, int beyond) =>
            Taken.Add(new(new(Frame.Row + row, Frame.Column + column), (byte)facing, FacesLand: beyond == 0));
    }
}
