using System.Globalization;
using System.Text.RegularExpressions;
using Drainage.IO.Gdal;

namespace Drainage.IO.Reading.Bands;

/// <summary>Sorts the messages of a GRIB file, which GDAL gives as bands, by variable and time.</summary>
internal static partial class GribSteps
{
    /// <summary>GDAL adds the hours of an accumulation to its name, as in APCP06. They are left off.</summary>
    public static string VariableOf(RasterBand band)
    {
        string element = band.Metadata("GRIB_ELEMENT") ?? "";
        bool namesHours = StartsWithDuration().IsMatch(band.Metadata("GRIB_COMMENT") ?? "");
        return namesHours ? Duration().Replace(element, "") : element;
    }

    public static BandStep[] Of(Dataset dataset, IEnumerable<int> numbers)
    {
        BandStep[] steps = [.. numbers.Select(number => StepOf(dataset.Band(number), number))];
        double? spacing = BandStep.EvenSpacing(steps.Select(step => step.Time).OfType<double>());
        return Array.ConvertAll(steps, step => step with { Spacing = spacing });
    }

    /// <summary>For a sum or a mean over time, the forecast's lead is its start and the valid time its end.</summary>
    private static BandStep StepOf(RasterBand band, int number)
    {
        double? valid = Seconds(band, "GRIB_VALID_TIME");
        double? start = Seconds(band, "GRIB_REF_TIME") + Seconds(band, "GRIB_FORECAST_SECONDS");
        bool hasPeriod = band.Metadata("GRIB_PDS_PDTN") is not null && start < valid;
        return new(number, valid) { Period = hasPeriod ? (start!.Value, valid!.Value) : null };
    }

    /// <summary>Older GDAL writes the unit after the number.</summary>
    private static double? Seconds(RasterBand band, string key)
    {
        string? number = band.Metadata(key)?.Trim().Split(' ')[0];
        return double.TryParse(number, CultureInfo.InvariantCulture, out double seconds) ? seconds : null;
    }

    [GeneratedRegex(@"^\d+ (min|hr|day|mon|yr) ")]
    private static partial Regex StartsWithDuration();

    [GeneratedRegex(@"\d+[a-z]*$")]
    private static partial Regex Duration();
}
