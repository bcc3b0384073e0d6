using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Networks.Water;

/// <summary>A patch of level ground, with the measures of its surface and its banks.</summary>
internal sealed class LevelPatch
{
    /// <summary>Banks are probed this many cells out from each side of the patch.</summary>
    private const int ProbeDistance = 4;

    /// <summary>A probe this far below the level has found no bank, but ground that falls away.</summary>
    private const double FallingM = 0.25;

    private int probes, fallingProbes;
    private double totalRise;

    /// <param name="labels">Holds one label, and no other, on the patch's cells.</param>
    public LevelPatch(Surface ground, Run[] runs, Labels labels)
    {
        Runs = runs;
        MeasureSurface(ground.Heights);
        var banks = new Banks(this, ground, labels);
        foreach (Run run in runs)
            Borders.Trace(ground.Grid, run, labels, banks);
    }

    public Run[] Runs { get; }

    public int Cells { get; private set; }

    /// <summary>The mean height.</summary>
    public double Level { get; private set; }

    /// <summary>The standard deviation of the heights.</summary>
    public double Roughness { get; private set; }

    public bool IsWholeMetres { get; private set; } = true;

    /// <summary>The cell sides around it.</summary>
    public int Perimeter { get; private set; }

    /// <summary>In cells: that of a ribbon with the same area and perimeter.</summary>
    public double Width => 2.0 * Cells / Perimeter;

    /// <summary>That ribbon's length over its width.</summary>
    public double Elongation => Perimeter / 2.0 / Width;

    /// <summary>How far, on average, the banks stand above the level where they were probed.</summary>
    public double BankHeight => probes == 0 ? 0 : totalRise / probes;

    /// <summary>Whether at most a quarter of the ground around it falls away, as it would from a terrace.</summary>
    public bool IsEnclosed => 4 * fallingProbes <= probes;

    /// <summary>How deep the banks would meet if they went on beneath the surface.</summary>
    public double Depth => BankHeight / ProbeDistance * Width;

    [MethodImpl(Compile.Hot)]
    private void MeasureSurface(float[] heights)
    {
        // Counted from one of the heights, so that equal ones give no roughness at all.
        double first = heights[Runs[0].Start], sum = 0, squares = 0;
        foreach (Run run in Runs)
        {
            Cells += run.Length;
            foreach (float height in heights.AsSpan(run.Start, run.Length))
            {
                sum += height - first;
                squares += (height - first) * (height - first);
                IsWholeMetres &= float.IsInteger(height);
            }
        }

        double mean = sum / Cells;
        Level = first + mean;
        Roughness = Math.Sqrt(Math.Max(0, squares / Cells - mean * mean));
    }

    private readonly struct Banks(LevelPatch patch, Surface ground, Labels labels) : IBorderTaker
    {
        [MethodImpl(Compile.Inline)]
        public void Take(int row, int column, int facing, int own, int beyond)
        {
            patch.Perimeter++;
            int probeRow = row + ProbeDistance * Direction.RowStep[facing];
            int probeColumn = column + ProbeDistance * Direction.ColumnStep[facing];
            if (!ground.Grid.Bounds.Contains(probeRow, probeColumn))
                return;
            int probe = ground.Grid.Cell(probeRow, probeColumn);
            if (!ground.IsInside(probe) || labels[probe] == own)
                return;

            double rise = ground.Heights[probe] - patch.Level;
            patch.probes++;
            patch.totalRise += rise;
            patch.fallingProbes += rise < -FallingM ? 1 : 0;
        }
    }
}
