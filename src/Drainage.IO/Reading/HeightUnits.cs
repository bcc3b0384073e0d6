namespace Drainage.IO.Reading;

internal static class HeightUnits
{
    private const double Foot = 0.3048;
    private const double UsSurveyFoot = 1200.0 / 3937;

    /// <summary>Metres in one stored unit: by the user's word, else the band's, else the vertical CRS's.</summary>
    public static double Find(
        string source, ElevationUnit? given, string bandUnit, double? verticalUnit, CoordinateSystem? crs, Work work)
    {
        if (given is not null)
            return MetresIn(given.Value);
        if ((Named(bandUnit) ?? verticalUnit) is { } metres)
            return metres;

        if (bandUnit.Trim().Length > 0)
            work.Warn(TakenAsMetres($"'{source}' gives its heights in '{bandUnit}', which is no known length"));
        else if (crs is { Projection: not Projection.Geographic } && Math.Abs(crs.UnitSize - Foot) < 0.001)
            work.Warn(TakenAsMetres($"'{source}' has a CRS in feet but no unit for its heights"));
        return 1;
    }

    private static double MetresIn(ElevationUnit unit) => unit switch
    {
        ElevationUnit.Metre => 1,
        ElevationUnit.Foot => Foot,
        _ => UsSurveyFoot,
    };

    private static string Letters(string unit) => string.Concat(unit.Where(char.IsAsciiLetter)).ToLowerInvariant();

    private static double? Named(string unit) => Letters(unit) switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" or "masl" or "mamsl" => 1,
        "ft" or "foot" or "feet" or "internationalfoot" or "internationalfeet" => Foot,
        "ftus" or "usft" or "footus" or "ussurveyfoot" or "ussurveyfeet" => UsSurveyFoot,
        "dm" or "decimetre" or "decimetres" or "decimeter" or "decimeters" => 0.1,
        "cm" or "centimetre" or "centimetres" or "centimeter" or "centimeters" => 0.01,
        "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => 0.001,
        "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1000,
        _ => null,
    };

    private static string TakenAsMetres(string doubt) =>
        $"{doubt}; they were taken as metres. Give -ElevationUnit to settle it.";
}
