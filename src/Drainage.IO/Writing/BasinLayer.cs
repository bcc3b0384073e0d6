using Drainage.IO.Features;
using static Drainage.Rivers.FieldType;

namespace Drainage.IO.Writing;

/// <summary>The layer of basins, with the fields that only some have.</summary>
internal static class BasinLayer
{
    public static readonly Schema<(double? GivenKm2, bool Complete)> Checks = new("", Shape.None)
    {
        { "given_km2", Real, basin => basin.GivenKm2 },
        { "complete", FieldType.Boolean, basin => basin.Complete },
    };

    private static readonly Schema<Basin> Measures = new("", Shape.None)
    {
        { "min_m", Real, basin => basin.MinM },
        { "mean_m", Real, basin => basin.MeanM },
        { "max_m", Real, basin => basin.MaxM },
        { "mean_slope", Real, basin => basin.MeanSlope },
        { "stream_km", Real, basin => basin.StreamKm },
        { "drainage_density", Real, basin => basin.DrainageDensity },
        { "main_slope", Real, basin => basin.MainSlope },
    };

    /// <param name="outlines">Null for a format without geometry.</param>
    public static VectorLayer Of(IReadOnlyList<Basin> basins, MapPolygon[][]? outlines)
    {
        VectorLayer layer = Layers.Basins.Layer(basins.Select((basin, index) => (basin.Record, ShapeOf(index))));
        bool areMeasured = basins.Any(basin => basin.Figures is not null);
        if (areMeasured || basins.Any(basin => basin.IsGauged))
            layer = Checks.Extend(layer, basins.Select(basin => (basin.GivenKm2, basin.Complete)));
        return areMeasured ? Measures.Extend(layer, basins) : layer;

        byte[] ShapeOf(int index) => Wkb.MultiPolygon(outlines?[index] ?? []);
    }
}
