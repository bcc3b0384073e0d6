namespace Drainage.IO.Reading.Bands;

/// <summary>Combines the bands of a series over one chunk. A cell takes the bands in which it has a value.</summary>
internal sealed class SeriesSums(BandSeries series, int cells, SeriesEvidence evidence)
{
    /// <summary>A total that falls by less than this share is only rounded.</summary>
    private const float Rounding = 0.01f;

    private readonly double[] totals = new double[cells];
    private readonly double[] northward = new double[series.Turn is null ? 0 : cells];
    private readonly float[] latest = new float[cells];
    private readonly int[] counts = new int[cells];

    /// <param name="place">The band's place in the series.</param>
    [MethodImpl(Compile.Hot)]
    public void Add(int place, ReadOnlySpan<float> values)
    {
        double weight = series.Bands[place].Weight;
        bool rises = false, falls = false;
        for (int cell = 0; cell < values.Length; cell++)
        {
            float value = values[cell];
            if (float.IsNaN(value))
                continue;
            bool isFirst = counts[cell]++ == 0;
            rises |= !isFirst && value > latest[cell];
            falls |= !isFirst && value < latest[cell] * (1 - Rounding) && latest[cell] > 0;
            latest[cell] = value;
            if (series.Turn is { } turn)
            {
                totals[cell] += Bearings.East(value, turn);
                northward[cell] += Bearings.North(value, turn);
            }
            else if (series.Aggregate == BandAggregate.Maximum)
            {
                totals[cell] = isFirst ? value : Math.Max(totals[cell], value);
            }
            else
            {
                totals[cell] += value * weight;
            }
        }

        evidence.NoteStep(place, rises, falls);
    }

    [MethodImpl(Compile.Hot)]
    public void CopyTo(Span<float> result)
    {
        for (int cell = 0; cell < result.Length; cell++)
        {
            int count = counts[cell];
            if (count > 0 && count < series.Bands.Length)
                evidence.HasGaps = true;
            result[cell] = count == 0 ? float.NaN : (float)ResultAt(cell, count);
        }
    }

    private double ResultAt(int cell, int count)
    {
        if (series.Turn is { } turn)
            return Bearings.OfMean(totals[cell] / count, northward[cell] / count, turn) ?? double.NaN;
        return series.Aggregate == BandAggregate.Mean ? totals[cell] / count : totals[cell];
    }
}
