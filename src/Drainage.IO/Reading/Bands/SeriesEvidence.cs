namespace Drainage.IO.Reading.Bands;

/// <summary>What the cells of a series show about it. Any number of threads may add to it.</summary>
internal sealed class SeriesEvidence(BandSeries series)
{
    /// <summary>Some running totals start again each day, so one step in this many may fall.</summary>
    private const int StepsPerRestart = 20;

    private readonly bool[] rising = new bool[series.Bands.Length];
    private readonly bool[] falling = new bool[series.Bands.Length];

    /// <summary>Whether a cell has a value in some bands and not in others.</summary>
    public bool HasGaps { get; set; }

    /// <summary>Notes whether any cell rose, and whether any fell, from the band before to this one.</summary>
    public void NoteStep(int place, bool rises, bool falls)
    {
        if (rises)
            rising[place] = true;
        if (falls)
            falling[place] = true;
    }

    public void Report(string source, Work work)
    {
        if (HasGaps)
        {
            work.Warn(
                $"Some cells of '{source}' are missing in some of its bands, and were combined from the other bands. "
                + "A sum is too low there.");
        }

        int rises = rising.Count(true), falls = falling.Count(true);
        if (series.MayBeRunningTotal && rises >= 2 + 3 * falls && falls <= rising.Length / StepsPerRestart)
        {
            work.Warn(BandSeries.RunningTotal(
                $"The values of '{source}' keep rising from band to band, as if accumulated since the start."));
        }
    }
}
