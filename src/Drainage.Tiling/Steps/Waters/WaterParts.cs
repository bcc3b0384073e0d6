using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Waters;

/// <summary>Saves each tile's share of the bodies of water, and joins the shares a body at a time.</summary>
internal static class WaterParts
{
    public static readonly ListLayer<Share> Shares = new("water-shares");
    public static readonly TileOutlines Shores = new("water");

    /// <summary>What lies beyond a border of a body.</summary>
    private const int Land = 0, OtherWater = 1;

    /// <param name="filled">The level of the flood on each cell.</param>
    public static void Save(TileStore store, TileFrame frame, Labels bodies, float[] filled, Work work)
    {
        var runs = new List<Run>();
        foreach (Run row in frame.Grid.RunsOf(frame.Core))
            bodies.AddRuns(row, labelled: true, runs);

        var shares = new List<Share>();
        foreach (IGrouping<int, Run> body in runs.GroupBy(run => bodies[run.Start]))
        {
            double levels = body.SelectMany(run => run.Cells).Sum(cell => (double)filled[cell]);
            double area = body.Sum(frame.Grid.SquareKilometres);
            int cells = body.Sum(run => run.Length);
            shares.Add(new(body.Key, cells, area, levels));
        }

        store.Write(Shares, frame.Tile, shares.ToArray());
        Shores.Save(store, frame, bodies, (own, beyond) => (own, beyond == 0 ? Land : OtherWater), work);
    }

    public static IEnumerable<WaterRecord> Join(
        TileStore store, Grid grid, TiledBody[] bodies, Action makeRoom, Work work)
    {
        using var shores = new OutlineReader(store, Shores);
        ILookup<long, RegionBorder> bordersOf = store.ReadEach(Shores.Borders, work).ToLookup(border => border.Own);
        ILookup<int, Share> sharesOf = store.ReadEach(Shares, work).ToLookup(share => share.Body);
        foreach (TiledBody body in bodies)
        {
            if (body.Id % 1000 == 0)
                makeRoom();
            Outline outline = shores.Join(bordersOf[body.Id]);
            var land = new Lazy<HashSet<CellIndex>>(() => LandBeside(body));
            Share[] shares = [.. sharesOf[body.Id]];
            double mean = shares.Sum(share => share.Levels) / shares.Sum(share => (long)share.Cells);
            double level = double.IsNaN(body.Level) ? mean : body.Level;
            double area = shares.Sum(share => share.AreaKm2);
            yield return WaterRecord.Of(body.Id, body.Kind, area, level, grid, outline, IsLand);

            bool IsLand(CellIndex cell) => land.Value.Contains(cell);
        }

        HashSet<CellIndex> LandBeside(TiledBody body) =>
        [
            .. bordersOf[body.Id].Where(border => border.Beyond == Land)
                .SelectMany(shores.SidesOf)
                .Select(side => side.Cell.Step(side.Facing)),
        ];
    }

    /// <param name="Levels">The sum of the flood's level over its cells.</param>
    public readonly record struct Share(int Body, int Cells, double AreaKm2, double Levels);
}
