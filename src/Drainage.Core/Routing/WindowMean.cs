using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Routing;

/// <summary>The mean height of the inside cells in the 5 x 5 window around each cell.</summary>
internal sealed class WindowMean(Surface surface, float[] means) : IStencil
{
    private const int Radius = 2;

    public static float[] Find(Surface surface, Work work)
    {
        float[] means = surface.Grid.Allocate(float.NaN);
        Stencil.Run(surface.Grid, new WindowMean(surface, means), work);
        return means;
    }

    /// <summary>
    /// Two ring cells lie between one row and the next, so the window needs clipping only at the first and last rows.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void Apply<T>(int row, int start, int end)
        where T : struct, ILanes<T>
    {
        float[] heights = surface.Heights;
        int stride = surface.Grid.Stride;
        int first = -Math.Min(Radius, row) * stride;
        int last = Math.Min(Radius, surface.Grid.Height - 1 - row) * stride;
        for (int cell = start; cell < end; cell += T.Count)
        {
            T sum = T.Of(0f);
            T count = T.Of(0);
            for (int middle = cell + first; middle <= cell + last; middle += stride)
            {
                for (int column = -Radius; column <= Radius; column++)
                {
                    T height = T.Load(heights, middle + column);
                    T inside = T.FloatEqual(height, height);
                    sum = T.FloatAdd(sum, height & inside);
                    count -= inside;
                }
            }

            T.FloatDivide(sum, T.ToFloat(count)).Store(means, cell);
        }
    }
}
