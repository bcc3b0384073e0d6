namespace Drainage.Networks;

/// <summary>Measures the reaches of a network in memory.</summary>
internal static class SegmentMeasures
{
    /// <param name="heights">Null where there are none.</param>
    public static SegmentRecord[] Describe(List<Reach> reaches, DrainedLand drained, float[]? heights)
    {
        long[] cells = [.. reaches.Select(reach => (long)drained.Cells[reach.Gauge])];
        var orders = new StreamOrders([.. reaches.Select(reach => reach.To)], cells);
        return [.. reaches.Select(Describe)];

        SegmentRecord Describe(Reach reach, int index) => new(
            Id: index + 1,
            ToId: reach.To + 1,
            Strahler: orders.Strahler[index],
            Shreve: orders.Shreve[index],
            Hack: orders.Hack[index],
            LengthM: reach.Length(drained.Graph),
            DropM: (double?)heights?[reach.First] - heights?[reach.Last],
            Cells: cells[index],
            AreaKm2: drained.SquareKilometres(reach.Gauge));
    }
}
