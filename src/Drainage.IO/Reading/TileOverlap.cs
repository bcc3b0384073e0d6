namespace Drainage.IO.Reading;

/// <summary>Counts, while a tile is read, how often it contradicts an earlier one.</summary>
internal sealed class TileOverlap(MosaicTile earlier, MosaicTile later)
{
    private const float WideMetres = 5;
    private const double WideShare = 0.25;

    private long sharedCells;
    private long wideCells;

    /// <summary>The cells at which the later tile is a step higher, less those at which it is a step lower.</summary>
    private long raisedCells;

    /// <summary>Takes part of a row of the later tile, and the heights known there so far, from any thread.</summary>
    [MethodImpl(Compile.Hot)]
    public void Compare(int row, int column, ReadOnlySpan<float> values, ReadOnlySpan<float> known)
    {
        Window piece = new Window(row, column, 1, values.Length).Within(earlier.Place);
        if (piece.IsEmpty)
            return;
        int shared = 0;
        int wide = 0;
        int raised = 0;
        for (int index = piece.Column - column; index < piece.EndColumn - column; index++)
        {
            if (!TileStep.AreHeights(values[index], known[index]))
                continue;
            float rise = values[index] - known[index];
            shared++;
            wide += Math.Abs(rise) > WideMetres ? 1 : 0;
            raised += Math.Abs(rise) > TileStep.LeastM ? Math.Sign(rise) : 0;
        }

        Interlocked.Add(ref sharedCells, shared);
        Interlocked.Add(ref wideCells, wide);
        Interlocked.Add(ref raisedCells, raised);
    }

    public void WarnIfApart(StepSearch steps, Work work)
    {
        if (wideCells <= sharedCells * WideShare)
        {
            if (Math.Abs(raisedCells) > sharedCells / 2)
                steps.CheckOverlap(earlier, later, work);
            return;
        }

        work.Warn(
            $"The tiles '{earlier.File.Source}' and '{later.File.Source}' disagree "
            + Invariant($"by over {WideMetres} m in much of their overlap, where they were averaged. ")
            + "Check that both hold heights in the same unit and datum, or leave one out.");
    }
}
