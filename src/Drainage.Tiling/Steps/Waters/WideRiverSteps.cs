using Drainage.Tiling.Layout;
using Drainage.Tiling.Steps.Floods;
using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Waters;

/// <summary>Finds, across tiles, where the flood makes rivers wide.</summary>
/// <param name="rain">The depth of the rain, in mm.</param>
internal sealed class WideRiverSteps(
    TileLayout layout, TileStore store, PoolSteps pools, Threshold threshold, double rain)
{
    public static readonly ComponentLayers Wide = new("wide");
    public static readonly ListLayer<Size> Sizes = Wide.Topic<Size>("sizes");
    public static readonly ListLayer<int> Ids = Wide.Topic<int>("water");

    /// <summary>The layers that <see cref="Read"/> reads.</summary>
    public static readonly WorkLayer[] ToLabel = [.. PoolSteps.ToLabel, Wide.Runs, Ids];

    private readonly TileComponents wide = new(layout, store, Wide);

    public void Find(int tile, Work work)
    {
        TileFrame frame = layout.Frame(tile, 1);
        float[] passed = store.ReadCells(ResidualSteps.Passed, frame, float.NaN);
        byte[] isWet = WideRivers.WetCells(frame.Grid, passed, threshold, rain, work);
        byte[] isWide = WideRivers.WideCells(frame.Grid, pools.Read(frame), isWet, work);
        frame.SetMargin<byte>(isWide, 0);
        Run[][] parts =
        [
            .. Components.Of(frame.Grid, isWide, 1, work, corners: false).All()
                .Where(runs => SizeOf(runs).IsRiver || frame.TouchesRim(runs)),
        ];
        wide.Save(frame, parts, corners: false);
        wide.Note(Sizes, tile, parts.Select(SizeOf));

        Size SizeOf(Run[] runs) =>
            new(runs.Sum(run => run.Length), frame.Grid.BoxAround(runs).Shift(frame.Window.Row, frame.Window.Column));
    }

    public void Choose(Work work)
    {
        JoinedComponents joined = wide.Join(work);
        Size[] sizes = joined.Sum(Sizes, (one, other) => new(one.Cells + other.Cells, one.Box.Union(other.Box)));
        List<TiledBody> bodies = [.. store.Read(TiledBody.PoolTable)];
        int[] ids = new int[joined.Count];
        foreach (int component in Enumerable.Range(0, joined.Count).Where(component => sizes[component].IsRiver))
        {
            ids[component] = bodies.Count + 1;
            bodies.Add(new(ids[component], WaterKind.River));
        }

        joined.Publish(Ids, component => ids[component], work);
        store.Write(TiledBody.FullTable, [.. bodies]);
    }

    /// <summary>The ids of all bodies of water.</summary>
    public Labels Read(TileFrame frame)
    {
        Labels labels = pools.Read(frame);
        foreach (ComponentPart<int> river in wide.Read(Ids, frame).Where(part => part.Result > 0))
            labels.Set(river.Runs, river.Result);
        return labels;
    }

    public readonly record struct Size(long Cells, Window Box)
    {
        public bool IsRiver => WideRivers.IsRiver(Cells, Box);
    }
}
