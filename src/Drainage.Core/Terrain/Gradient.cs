using Drainage.Execution;
using Drainage.Grids;
using Drainage.Grids.Lanes;

namespace Drainage.Terrain;

/// <summary>
/// The rise per metre eastward and northward, by central differences; one-sided beside an outside cell.
/// </summary>
internal sealed class Gradient : IStencil
{
    private readonly Surface surface;
    private readonly bool isByHorn;

    public Gradient(Surface surface, Work work)
        : this(surface, isByHorn: false, work)
    {
    }

    private Gradient(Surface surface, bool isByHorn, Work work)
    {
        this.surface = surface;
        this.isByHorn = isByHorn;
        East = surface.Grid.Allocate(0f);
        North = surface.Grid.Allocate(0f);
        Stencil.Run(surface.Grid, this, work);
    }

    public float[] East { get; }

    public float[] North { get; }

    /// <summary>The gradient from all eight neighbours: see <see cref="HornRises"/>.</summary>
    public static Gradient ByHorn(Surface surface, Work work) => new(surface, isByHorn: true, work);

    /// <summary>
    /// The steepest rise per metre. It is corrected for a cell that is sheared, or whose size differs from that at the
    /// middle of its row.
    /// </summary>
    public double Slope(int cell) => OnGround(surface.Grid.Row(cell), surface.Grid.Column(cell)).Steepness;

    /// <summary>Each cell's <see cref="Slope"/>; NaN outside.</summary>
    public float[] Rises(Work work) => Each(ascent => ascent.Steepness, work);

    public float[] SlopeDegrees(Work work) =>
        Each(ascent => double.RadiansToDegrees(Math.Atan(ascent.Steepness)), work);

    /// <summary>The direction that each cell faces, clockwise from the grid's north; NaN where it is level.</summary>
    public float[] AspectDegrees(Work work) => Each(ascent => ascent.Aspect, work);

    [MethodImpl(Compile.Hot)]
    public void Apply<T>(int row, int start, int end)
        where T : struct, ILanes<T>
    {
        Spacing spacing = surface.Grid.Spacing(row);
        int stride = surface.Grid.Stride;
        for (int cell = start; cell < end; cell += T.Count)
        {
            Rise<T>(cell, 1, stride, (float)spacing.East).Store(East, cell);
            Rise<T>(cell, -stride, 1, (float)spacing.North).Store(North, cell);
        }
    }

    [MethodImpl(Compile.Inline)]
    private T Rise<T>(int cell, int step, int aside, float metres)
        where T : struct, ILanes<T>
    {
        T own = T.Load(surface.Heights, cell);
        T inside = T.FloatEqual(own, own);
        if (isByHorn)
            return HornRises.Along<T>(surface.Heights, cell, step, aside, metres) & inside;

        T ahead = T.Load(surface.Heights, cell + step);
        T behind = T.Load(surface.Heights, cell - step);
        T hasAhead = T.FloatEqual(ahead, ahead);
        T hasBehind = T.FloatEqual(behind, behind);
        T rise = T.FloatSubtract(T.Select(hasAhead, ahead, own), T.Select(hasBehind, behind, own));
        T run = T.Select(hasAhead & hasBehind, T.Of(2 * metres), T.Of(metres));
        return T.FloatDivide(rise, run) & inside;
    }

    [MethodImpl(Compile.Inline)]
    private Ascent OnGround(int row, int column)
    {
        Grid grid = surface.Grid;
        int cell = grid.Cell(row, column);
        Spacing assumed = grid.Spacing(row), own = grid.SpacingAt(row, column);
        return new(East[cell] * (assumed.East / own.East), North[cell] * (assumed.North / own.North), own.Skew);
    }

    private float[] Each(Func<Ascent, double> measure, Work work)
    {
        Grid grid = surface.Grid;
        float[] values = grid.Allocate(float.NaN);
        work.For(grid.Height, [MethodImpl(Compile.Hot)] (row) =>
        {
            for (int column = 0; column < grid.Width; column++)
            {
                int cell = grid.Cell(row, column);
                values[cell] = surface.IsInside(cell) ? (float)measure(OnGround(row, column)) : float.NaN;
            }
        });
        return values;
    }

    /// <summary>The rises along a row and a column, which meet at an angle whose cosine is the skew.</summary>
    private readonly record struct Ascent(double East, double North, double Skew)
    {
        public double Steepness =>
            Math.Sqrt((East * East + North * North - 2 * Skew * East * North) / (1 - Skew * Skew));

        public double Aspect
        {
            get
            {
                if (East == 0 && North == 0)
                    return double.NaN;
                double squarelyEast = (East - Skew * North) / Math.Sqrt(1 - Skew * Skew);

                // Rounded first, so that nothing just short of north is stored as 360.
                return (float)(180 + double.RadiansToDegrees(Math.Atan2(squarelyEast, North))) % 360;
            }
        }
    }
}
