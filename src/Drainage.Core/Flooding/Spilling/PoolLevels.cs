using Drainage.Execution;
using Drainage.Grids;
using static Drainage.Flooding.Spilling.DepressionHierarchy;

namespace Drainage.Flooding.Spilling;

/// <summary>The height of the water in each depression.</summary>
internal static class PoolLevels
{
    /// <param name="depressionOf">The smallest depression that holds each cell.</param>
    /// <returns>The level of each depression; negative infinity for a dry one.</returns>
    [MethodImpl(Compile.Hot)]
    public static double[] Find(
        Surface ground, Labels depressionOf, DepressionHierarchy hierarchy, DepressionStorage water, Work work)
    {
        double[] levels = new double[hierarchy.Count];
        int[] poolOf = new int[hierarchy.Count];
        var pools = new List<Pool> { default };
        for (int depression = 0; depression < hierarchy.Count; depression++)
        {
            levels[depression] = water.IsFull(depression) ? hierarchy[depression].SpillLevel : double.NegativeInfinity;
            if (depression == Outside || water.IsFull(depression) || water.HeldIn(depression) == 0)
                continue;
            poolOf[depression] = pools.Count;
            float spillLevel = hierarchy[depression].SpillLevel;
            pools.Add(new() { Depression = depression, Level = spillLevel, Volume = water.HeldIn(depression) });
        }

        Pool[] partFilled = [.. pools];
        for (int depression = 1; depression < hierarchy.Count; depression++)
        {
            ref readonly Depression child = ref hierarchy[depression];
            partFilled[poolOf[child.Parent]].Cover(child.SpillLevel, water.AreaOf(depression));
        }
        Settle(partFilled, ground, depressionOf, poolOf, work);
        foreach (Pool pool in partFilled.AsSpan(1))
            levels[pool.Depression] = pool.Level;

        for (int depression = hierarchy.Count - 1; depression > Outside; depression--)
            levels[depression] = Math.Max(levels[depression], levels[hierarchy[depression].Parent]);
        return levels;
    }

    /// <summary>
    /// Spreads each pool's water evenly over its cells, drops those that then stand dry, and repeats. This is
    /// Newton's method on a convex function, so it ends exactly, in a few rounds, and needs no sort.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static void Settle(Pool[] pools, Surface ground, Labels depressionOf, int[] poolOf, Work work)
    {
        var bands = new List<int>[ground.Grid.BandCount];
        work.ForBands(ground.Grid, band => bands[band.Index] = CellsInPools(depressionOf, poolOf, band));
        int[] cells = Lists.Concat(bands);
        int count = cells.Length;
        while (true)
        {
            work.ThrowIfStopped();
            Pool[] trial = [.. pools];
            foreach (int cell in cells.AsSpan(0, count))
            {
                double area = ground.Grid.SpacingAt(cell).SquareMetres;
                trial[poolOf[depressionOf[cell]]].Cover(ground.Heights[cell], area);
            }

            for (int pool = 1; pool < pools.Length; pool++)
            {
                if (!pools[pool].IsSettled && trial[pool].Area > 0)
                    pools[pool].Level = Math.Min(pools[pool].Level, trial[pool].Volume / trial[pool].Area);
            }

            if (count == 0)
                return;
            count = DropDry(cells.AsSpan(0, count), pools, ground.Heights, depressionOf, poolOf);
        }
    }

    /// <summary>Keeps the wet cells of the pools that have dry ones, and gives their number.</summary>
    [MethodImpl(Compile.Hot)]
    private static int DropDry(Span<int> cells, Pool[] pools, float[] heights, Labels depressionOf, int[] poolOf)
    {
        foreach (ref Pool pool in pools.AsSpan())
            pool.IsSettled = true;
        foreach (int cell in cells)
        {
            ref Pool pool = ref pools[poolOf[depressionOf[cell]]];
            pool.IsSettled &= heights[cell] <= pool.Level;
        }

        int kept = 0;
        foreach (int cell in cells)
        {
            ref Pool pool = ref pools[poolOf[depressionOf[cell]]];
            cells[kept] = cell;
            kept += !pool.IsSettled && heights[cell] <= pool.Level ? 1 : 0;
        }

        return kept;
    }

    [MethodImpl(Compile.Hot)]
    private static List<int> CellsInPools(Labels depressionOf, int[] poolOf, Band band)
    {
        var cells = new List<int>();
        for (int cell = band.Start; cell < band.End; cell++)
        {
            if (poolOf[depressionOf[cell]] != 0)
                cells.Add(cell);
        }

        return cells;
    }

    /// <summary>A depression that is neither dry nor full.</summary>
    private struct Pool
    {
        public int Depression;
        public bool IsSettled;
        public double Level;

        /// <summary>
        /// The area known to be under water, and the volume between the water's surface and 0 m over that area.
        /// </summary>
        public double Area, Volume;

        public void Cover(float height, double area)
        {
            Area += area;
            Volume += area * height;
        }
    }
}
