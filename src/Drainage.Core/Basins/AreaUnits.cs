namespace Drainage.Basins;

internal static class AreaUnits
{
    public static double InKm2(this AreaUnit unit) => unit switch
    {
        AreaUnit.SquareMile => 2.589988110336,
        AreaUnit.Hectare => 0.01,
        AreaUnit.SquareMetre => 1e-6,
        AreaUnit.Acre => 0.0040468564224,
        AreaUnit.SquareFoot => 9.290304e-8,
        _ => 1,
    };

    public static string InWords(this AreaUnit unit) => unit switch
    {
        AreaUnit.SquareMile => "square miles",
        AreaUnit.Hectare => "hectares",
        AreaUnit.SquareMetre => "square metres",
        AreaUnit.Acre => "acres",
        AreaUnit.SquareFoot => "square feet",
        _ => "square kilometres",
    };
}
