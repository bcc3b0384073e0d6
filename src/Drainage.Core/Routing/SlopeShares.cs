using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Routing;

/// <summary>Finds the lower neighbours of each cell, and the sum of its slopes to them.</summary>
internal sealed class SlopeShares : IStencil
{
    /// <summary>A gentler slope counts as level, so that dividing by it cannot overflow.</summary>
    public const float LeastSlope = 1e-12f;

    private readonly Surface surface;

    public SlopeShares(Surface surface, Work work)
    {
        this.surface = surface;
        Receivers = surface.Grid.Allocate<byte>(0);
        TotalSlopes = surface.Grid.Allocate(0f);
        PerMetre = new float[surface.Grid.Height * Direction.Count];
        for (int index = 0; index < PerMetre.Length; index++)
        {
            var (row, direction) = Math.DivRem(index, Direction.Count);
            PerMetre[index] = (float)(1 / surface.Grid.Spacing(row).Towards(direction));
        }

        Stencil.Run(surface.Grid, this, work);
    }

    /// <summary>One bit for each lower neighbour.</summary>
    public byte[] Receivers { get; }

    public float[] TotalSlopes { get; }

    /// <summary>For each row, one over the distance in each direction.</summary>
    public float[] PerMetre { get; }

    [MethodImpl(Compile.Hot)]
    public void Apply<T>(int row, int start, int end)
        where T : struct, ILanes<T>
    {
        float[] heights = surface.Heights;
        int[] offsets = surface.Grid.Offsets;
        ReadOnlySpan<float> perMetre = PerMetre.AsSpan(row * Direction.Count, Direction.Count);
        for (int cell = start; cell < end; cell += T.Count)
        {
            T height = T.Load(heights, cell);
            T total = T.Of(0f);
            T receivers = T.Of(0);
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                T drop = T.FloatSubtract(height, T.Load(heights, cell + offsets[direction]));
                T slope = T.FloatMultiply(drop, T.Of(perMetre[direction]));
                T falls = T.FloatLess(T.Of(LeastSlope), slope);
                total = T.FloatAdd(total, slope & falls);
                receivers |= T.Of(1 << direction) & falls;
            }

            total.Store(TotalSlopes, cell);
            receivers.Store(Receivers, cell);
        }
    }
}
