namespace Drainage.IO.Reading;

/// <summary>Counts, while a tile is read, how often it contradicts an earlier one.</summary>
internal sealed class TileOverlap(MosaicTile earlier, MosaicTile later)
{
    private const float WideMetres = 5;
    private const double WideShare = 0.25;

    private long sharedCells;
    private long wideCells;

    /// <summary>Takes part of a row of the later tile, and the heights known there so far, from any thread.</summary>
    [MethodImpl(Compile.Hot)]
    public void Compare(int row, int column, ReadOnlySpan<float> values, ReadOnlySpan<float> known)
    {
        Window piece = new Window(row, column, 1, values.Length).Within(earlier.Place);
        if (piece.IsEmpty)
            return;
        int shared = 0;
        int wide = 0;
        for (int index = piece.Column - column; index < piece.EndColumn - column; index++)
        {
            bool areHeights = Math.Abs(values[index]) > 0 && Math.Abs(known[index]) > 0;
            if (!areHeights)
                continue;
            shared++;
            wide += Math.Abs(values[index] - known[index]) > WideMetres ? 1 : 0;
        }

        Interlocked.Add(ref sharedCells, shared);
        Interlocked.Add(ref wideCells, wide);
    }

    public void WarnIfWide(Work work)
    {
        if (wideCells <= sharedCells * WideShare)
            return;
        work.Warn(
            $"The tiles '{earlier.File.Source}' and '{later.File.Source}' disagree "
            + Invariant($"by over {WideMetres} m in much of their overlap, where they were averaged. ")
            + "Check that both hold heights in the same unit and datum, or leave one out.");
    }
}
