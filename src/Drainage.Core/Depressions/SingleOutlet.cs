using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>
/// Walls in a surface that was clipped to one basin, but for its lowest edge cell. Land that is not joined to the
/// rest could never reach that cell, so each piece keeps an outlet of its own.
/// </summary>
internal static class SingleOutlet
{
    /// <summary>Among equally low cells, the first in raster order is taken.</summary>
    public static Surface Choose(Surface surface)
    {
        Components land = surface.ComponentsBetween(float.NegativeInfinity, float.PositiveInfinity);
        IEnumerable<int> outlets = Enumerable.Range(0, land.Count).Select(part => Lowest(surface, land[part]));
        return surface with { Outlets = [.. outlets.Order()] };
    }

    /// <summary>For a surface whose edge has changed. One without walls stays so.</summary>
    public static Surface ChooseAgain(Surface surface) => surface.Outlets is null ? surface : Choose(surface);

    private static int Lowest(Surface surface, ReadOnlySpan<Run> component)
    {
        float[] heights = surface.Heights;

        // A run starts beside an outside cell.
        int lowest = component[0].Start;
        foreach (Run run in component)
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                if (heights[cell] < heights[lowest] && surface.TouchesOutside(cell))
                    lowest = cell;
            }
        }

        return lowest;
    }
}
