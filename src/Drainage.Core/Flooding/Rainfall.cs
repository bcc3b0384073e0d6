using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding;

/// <summary>
/// The water that is put on a surface: an even rain, a map of additional rain, and inflows at points.
/// </summary>
internal sealed class Rainfall
{
    private readonly float[]? map;

    /// <param name="even">The even rain, in mm.</param>
    public Rainfall(double even) => Even = Typical = Deepest = MeanOnLand = even;

    /// <param name="map">The additional rain on each cell, in mm; 0 or more on the land.</param>
    public Rainfall(Surface land, double even, float[]? map, Inflow[] inflows)
    {
        Even = even;
        this.map = map;
        Inflows = inflows;

        double sum = 0;
        long cells = 0, wetCells = 0;
        for (int cell = 0; cell < land.Heights.Length; cell++)
        {
            if (!land.IsInside(cell))
                continue;
            double rain = On(cell);
            cells++;
            wetCells += rain > 0 ? 1 : 0;
            sum += rain;
            Deepest = Math.Max(Deepest, rain);
        }

        double letIn = inflows.Sum(inflow => inflow.Millimetres);
        Typical = wetCells > 0 ? sum / wetCells : Math.Min(letIn, FloodSettings.DefaultRain);
        MeanOnLand = (wetCells > 0 ? sum : letIn) / cells;
    }

    /// <summary>The even rain, W, in mm.</summary>
    public double Even { get; }

    public Inflow[] Inflows { get; } = [];

    public bool HasMap => map is not null;

    public bool IsEven => map is null && Inflows.Length == 0;

    /// <summary>The mean rain on the cells that get any. Its size decides how finely water is counted.</summary>
    public double Typical { get; }

    /// <summary>The most rain on one cell.</summary>
    public double Deepest { get; }

    /// <summary>
    /// The mean rain on the land or, if none falls, the inflows spread over the land. A threshold counts this much
    /// water as one cell.
    /// </summary>
    public double MeanOnLand { get; }

    public static implicit operator Rainfall(double even) => new(even);

    /// <summary>The rain on a cell of the land, in mm.</summary>
    [MethodImpl(Compile.Inline)]
    public double On(int cell) => map is null ? Even : Even + map[cell];
}
