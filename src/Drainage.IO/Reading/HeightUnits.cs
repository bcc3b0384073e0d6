namespace Drainage.IO.Reading;

internal static class HeightUnits
{
    private const double Foot = 0.3048, UsSurveyFoot = 1200.0 / 3937;

    /// <summary>Metres in one stored unit: by the user's word, else the band's, else the vertical CRS's.</summary>
    public static double Find(string source, ElevationUnit? given, string bandUnit, double? verticalUnit, CoordinateSystem? crs, Work work)
    {
        if (given is not null)
            return given == ElevationUnit.Metre ? 1 : given == ElevationUnit.Foot ? Foot : UsSurveyFoot;
        if ((Named(bandUnit) ?? verticalUnit) is { } metres)
            return metres;

        if (bandUnit.Trim().Length > 0)
            work.Warn($"'{source}' gives its heights in '{bandUnit}', which is no known length; they were taken as metres. Give -ElevationUnit to settle it.");
        else if (crs is { Projection: Projection.Planar } && Math.Abs(crs.UnitSize - Foot) < 0.001)
            work.Warn($"'{source}' has a CRS in feet but no unit for its heights; they were taken as metres. Give -ElevationUnit to settle it.");
        return 1;
    }

    private static double? Named(string unit) => string.Concat(unit.Where(char.IsAsciiLetter)).ToLowerInvariant() switch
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
}
