using System.Numerics;
using Drainage.Tiling.Layout;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps;

/// <summary>
/// Routes flats across tiles, in rounds. Each tile saves the cost of the path from each of its rim cells to the outlet
/// of its flat. In the next round, a neighbour routes a flat again if a path through that rim is no dearer than the one
/// that it has. Costs only fall, and end at those of the whole grid.
/// </summary>
internal sealed class FlatSteps(TileLayout layout, TileStore store, bool edgesAreOutlets)
{
    public static readonly CellLayer<byte> Routed = new("routed");
    public static readonly RimLayer<long> Costs = new("costs");
    public static readonly RimLayer<RimSteps> Steps = new("rim-steps");

    /// <summary>A halo cell needs neighbours of its own, to tell whether it is the outlet of a flat.</summary>
    private const int Margin = 2;

    public void Route(int round, int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, Margin);
        Func<int, long> costs = CostsAfter(round - 1);
        HashSet<int>? reopened = round == 1 ? null : Reopened(frame, costs, CostsAfter(round - 2));
        if (reopened is { Count: 0 })
            return;

        Surface ground = store.ReadSurface(GroundSteps.Ground, frame);
        Surface filled = store.ReadSurface(FillSteps.Filled, frame);
        byte[] banks = store.ReadCells<byte>(FillSteps.Banks, frame, 0);
        byte[] directions = SteepestDescent.Find(filled, work, edgesAreOutlets);
        Dictionary<int, long> offers = frame.Halo
            .Where(cell => directions[cell] == Direction.Undecided)
            .ToDictionary(cell => cell, cell => costs(frame.Rim(cell)));
        frame.SetMargin(directions, Direction.Outlet);
        var router = new FlatRouter(ground, filled, banks, directions, work)
        {
            Onward = cell => offers.GetValueOrDefault(cell),
            Watched = frame.RimCells,
            Reopened = reopened,
        };
        Dictionary<int, long> found = router.RouteAll();

        if (round == 1)
            SaveSteps(frame, new(ground, banks), filled);
        else
            KeepOtherFlats(directions, frame);
        store.WriteCells(Routed, frame, directions);
        long[] summary = frame.Summarise(cell => found.GetValueOrDefault(cell, Earlier(cell)), unused: 0);
        store.Write(Costs.InRound(round), tile, summary);

        long Earlier(int cell) => round == 1 ? 0 : costs(frame.Rim(cell));
    }

    /// <summary>The neighbours of a tile are processed again if it saved new costs in this round.</summary>
    public IEnumerable<int> TilesToRepeat(int round, int tile) => store.Has(Costs.InRound(round), tile)
        ? layout.Touching(layout.Core(tile).Grow(1).Within(layout.Grid.Bounds)).Where(other => other != tile)
        : [];

    /// <summary>Gives the costs by rim number. A cell that is on no flat costs 0.</summary>
    private Func<int, long> CostsAfter(int round) =>
        round < 1 ? _ => FlatRouter.Unreached : store.Rims(tile => store.Latest(Costs, tile, round)!);

    /// <summary>The rim cells to which the last round brought a new path that costs no more than their own.</summary>
    private HashSet<int> Reopened(TileFrame frame, Func<int, long> costs, Func<int, long> before)
    {
        RimSteps[] steps = store.Read(Steps, frame.Tile);
        var reopened = new HashSet<int>();
        foreach (int beyond in frame.Halo)
        {
            long offer = costs(frame.Rim(beyond));
            if (offer == 0 || offer == before(frame.Rim(beyond)))
                continue;
            foreach (var (way, cell) in frame.Neighbours(beyond).Index())
            {
                if (frame.InCore(cell) && offer + steps[frame.Slot(cell)].Towards(way) <= costs(frame.Rim(cell)))
                    reopened.Add(cell);
            }
        }

        return reopened;
    }

    private void SaveSteps(TileFrame frame, StepCosts costs, Surface filled)
    {
        store.Write(Steps, frame.Tile, frame.Summarise(StepsFrom, default));

        RimSteps StepsFrom(int cell)
        {
            ref readonly StepCosts.RowCosts row = ref costs.OfRow(frame.Grid.Row(cell));
            float resistance = filled.IsInside(cell) ? costs.Resistance(cell, filled.Heights[cell], row) : 0;
            return new(
                row.Step(resistance, Direction.East),
                row.Step(resistance, Direction.South),
                row.Step(resistance, Direction.SouthEast));
        }
    }

    /// <summary>Reads only the tile's own file, since its neighbours may be replacing theirs.</summary>
    [MethodImpl(Compile.Hot)]
    private void KeepOtherFlats(byte[] directions, TileFrame frame)
    {
        byte[] earlier = store.Read(Routed, frame.Tile);
        var undecided = new Vector<byte>(Direction.Undecided);
        int place = 0;
        foreach (Run row in frame.Grid.RunsOf(frame.Core))
        {
            int cell = row.Start;
            for (; cell <= row.End - Vector<byte>.Count; cell += Vector<byte>.Count, place += Vector<byte>.Count)
            {
                var own = new Vector<byte>(directions, cell);
                Vector.ConditionalSelect(Vector.Equals(own, undecided), new(earlier, place), own)
                    .CopyTo(directions, cell);
            }

            for (; cell < row.End; cell++, place++)
                directions[cell] = directions[cell] == Direction.Undecided ? earlier[place] : directions[cell];
        }
    }

    /// <summary>What a step from a rim cell costs.</summary>
    public readonly record struct RimSteps(long AlongRow, long AlongColumn, long ToCorner)
    {
        public long Towards(int direction) =>
            Direction.IsDiagonal(direction) ? ToCorner : direction % Direction.West == 0 ? AlongRow : AlongColumn;
    }
}
