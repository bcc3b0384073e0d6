using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>Finds the water that stands in depressions.</summary>
internal static class Pools
{
    /// <summary>Adds every pool of wet cells to an empty map, however small.</summary>
    public static void AddAll(WaterMap map, Func<int, bool> isWet, Work work)
    {
        work.Progress.Begin("Finding pools");
        byte[] wet = map.Grid.Allocate<byte>(0);
        work.ForBands(map.Grid, band =>
        {
            for (int cell = band.Start; cell < band.End; cell++)
                wet[cell] = (byte)(isWet(cell) ? 1 : 0);
        });
        var pools = Components.Of(map.Grid, wet, 1, work, corners: false);
        for (int pool = 0; pool < pools.Count; pool++)
            map.Add(WaterKind.Depression, pools[pool]);
    }

    /// <summary>Adds each depression that filling raises and a stream crosses, without the lakes in it.</summary>
    public static void AddCrossed(WaterMap map, Surface ground, Surface filled, bool[] isStream, Work work)
    {
        work.Progress.Begin("Finding pools");
        Grid grid = ground.Grid;
        byte[] isRaised = RaisedCells(ground, filled, work);
        var pools = Components.Of(grid, isRaised, 1, work, corners: false);
        for (int pool = 0; pool < pools.Count; pool++)
        {
            work.Poll(pool);
            ReadOnlySpan<Run> runs = pools[pool];
            if (HoldsStream(runs, isStream) && HoldsBlock(runs, isRaised, grid.Stride))
                map.AddFreeParts(WaterKind.Depression, runs);
        }
    }

    /// <summary>Gives 1 to the cells that filling raised.</summary>
    public static byte[] RaisedCells(Surface ground, Surface filled, Work work)
    {
        float[] before = ground.Heights, after = filled.Heights;
        byte[] isRaised = ground.Grid.Allocate<byte>(0);
        work.ForBands(ground.Grid, [MethodImpl(Compile.Hot)] (band) =>
        {
            for (int cell = band.Start; cell < band.End; cell++)
                isRaised[cell] = (byte)(after[cell] > before[cell] ? 1 : 0);
        });
        return isRaised;
    }

    [MethodImpl(Compile.Hot)]
    public static bool HoldsStream(ReadOnlySpan<Run> pool, bool[] isStream)
    {
        foreach (Run run in pool)
        {
            if (isStream.AsSpan(run.Start, run.Length).Contains(true))
                return true;
        }

        return false;
    }

    /// <summary>A depression that is nowhere two cells wide is only a dip in the stream's bed.</summary>
    [MethodImpl(Compile.Hot)]
    public static bool HoldsBlock(ReadOnlySpan<Run> pool, byte[] isRaised, int stride)
    {
        foreach (Run run in pool)
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                if ((isRaised[cell + 1] & isRaised[cell + stride] & isRaised[cell + stride + 1]) != 0)
                    return true;
            }
        }

        return false;
    }
}
