using System.Numerics;

namespace Drainage.IO.Maps;

/// <summary>Colours as red, green and blue from 0 to 255.</summary>
internal static class Palette
{
    public static readonly Vector3 Stream = new(24, 98, 178);
    public static readonly Vector3 Lake = new(88, 156, 218);
    public static readonly Vector3 Depression = new(140, 190, 230);
    public static readonly Vector3 Sea = new(198, 221, 239);
    public static readonly Vector3 Paper = new(255);
    public static readonly Vector3 Divide = new(104, 52, 36);
    public static readonly Vector3 Gauge = new(200, 32, 40);

    public static readonly Vector3[] Heights =
        [new(186, 208, 168), new(214, 222, 180), new(234, 226, 190), new(222, 200, 170), new(240, 234, 228)];

    public static readonly Vector3[] Values =
        [new(255, 250, 200), new(160, 216, 178), new(64, 180, 196), new(34, 110, 176), new(20, 36, 110)];

    private static readonly Vector3[] BasinFills =
    [
        new(238, 170, 60), new(214, 96, 110), new(120, 180, 90), new(150, 116, 200),
        new(240, 220, 80), new(70, 180, 170), new(230, 130, 190),
    ];

    public static Vector3 Of(Basin basin) => BasinFills[basin.Id % BasinFills.Length];

    public static Vector3 Of(WaterKind kind) => kind == WaterKind.Depression ? Depression : Lake;

    public static Vector3 Along(Vector3[] ramp, double fraction)
    {
        double place = Math.Clamp(fraction, 0, 1) * (ramp.Length - 1);
        int below = Math.Min((int)place, ramp.Length - 2);
        return Vector3.Lerp(ramp[below], ramp[below + 1], (float)(place - below));
    }

    public static string Css(Vector3 colour) => $"#{(int)colour.X:x2}{(int)colour.Y:x2}{(int)colour.Z:x2}";
}
