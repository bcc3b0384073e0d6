using Drainage.Execution;
using Drainage.Grids;
using static Drainage.Flooding.Spilling.DepressionHierarchy;

namespace Drainage.Flooding.Spilling;

/// <summary>The height of the water in each hollow.</summary>
internal static class PoolLevels
{
    /// <param name="holders">The smallest hollow that holds each cell.</param>
    /// <returns>Negative infinity for a dry hollow.</returns>
    [MethodImpl(Compile.Hot)]
    public static double[] Find(Surface ground, Labels holders, DepressionHierarchy tree, Pouring water, Work work)
    {
        double[] levels = new double[tree.Count];
        int[] poolOf = new int[tree.Count];
        var pools = new List<Pool> { default };
        for (int hollow = 0; hollow < tree.Count; hollow++)
        {
            levels[hollow] = water.IsFull(hollow) ? tree[hollow].Rim : double.NegativeInfinity;
            if (hollow == Outside || water.IsFull(hollow) || water.HeldIn(hollow) == 0)
                continue;
            poolOf[hollow] = pools.Count;
            pools.Add(new() { Hollow = hollow, Level = tree[hollow].Rim, Volume = water.HeldIn(hollow) });
        }

        Pool[] partFilled = [.. pools];
        for (int hollow = 1; hollow < tree.Count; hollow++)
            partFilled[poolOf[tree[hollow].Parent]].Cover(tree[hollow].Rim, water.AreaOf(hollow));
        Settle(partFilled, ground, holders, poolOf, work);
        foreach (Pool pool in partFilled.AsSpan(1))
            levels[pool.Hollow] = pool.Level;

        for (int hollow = tree.Count - 1; hollow > Outside; hollow--)
            levels[hollow] = Math.Max(levels[hollow], levels[tree[hollow].Parent]);
        return levels;
    }

    /// <summary>
    /// Spreads each pool's water evenly over its cells, drops those that then stand dry, and repeats. This is
    /// Newton's method on a convex function, so it ends exactly, in a few rounds, and needs no sort.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static void Settle(Pool[] pools, Surface ground, Labels holders, int[] poolOf, Work work)
    {
        var bands = new List<int>[ground.Grid.BandCount];
        work.ForBands(ground.Grid, band => bands[band.Index] = CellsInPools(holders, poolOf, band));
        int[] cells = Lists.Concat(bands);
        int count = cells.Length;
        while (true)
        {
            work.ThrowIfStopped();
            Pool[] trial = [.. pools];
            foreach (int cell in cells.AsSpan(0, count))
            {
                double area = ground.Grid.SpacingAt(cell).SquareMetres;
                trial[poolOf[holders[cell]]].Cover(ground.Heights[cell], area);
            }

            for (int pool = 1; pool < pools.Length; pool++)
            {
                if (!pools[pool].IsSettled && trial[pool].Area > 0)
                    pools[pool].Level = Math.Min(pools[pool].Level, trial[pool].Volume / trial[pool].Area);
            }

            if (count == 0)
                return;
            count = DropDry(cells.AsSpan(0, count), pools, ground.Heights, holders, poolOf);
        }
    }

    /// <summary>Keeps the wet cells of the pools that have dry ones, and gives their number.</summary>
    [MethodImpl(Compile.Hot)]
    private static int DropDry(Span<int> cells, Pool[] pools, float[] heights, Labels holders, int[] poolOf)
    {
        foreach (ref Pool pool in pools.AsSpan())
            pool.IsSettled = true;
        foreach (int cell in cells)
        {
            ref Pool pool = ref pools[poolOf[holders[cell]]];
            pool.IsSettled &= heights[cell] <= pool.Level;
        }

        int kept = 0;
        foreach (int cell in cells)
        {
            ref Pool pool = ref pools[poolOf[holders[cell]]];
            cells[kept] = cell;
            kept += !pool.IsSettled && heights[cell] <= pool.Level ? 1 : 0;
        }

        return kept;
    }

    [MethodImpl(Compile.Hot)]
    private static List<int> CellsInPools(Labels holders, int[] poolOf, Band band)
    {
        var cells = new List<int>();
        for (int cell = band.Start; cell < band.End; cell++)
        {
            if (poolOf[holders[cell]] != 0)
                cells.Add(cell);
        }

        return cells;
    }

    /// <summary>A hollow that is neither dry nor full.</summary>
    private struct Pool
    {
        public int Hollow;
        public bool IsSettled;
        public double Level;

        /// <summary>The ground known to be under it, and the volume from its surface there down to 0 m.</summary>
        public double Area, Volume;

        public void Cover(float height, double area)
        {
            Area += area;
            Volume += area * height;
        }
    }
}
