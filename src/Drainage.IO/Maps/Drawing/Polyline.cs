using System.Numerics;

namespace Drainage.IO.Maps.Drawing;

/// <summary>A line with round ends and joints, in pixels.</summary>
internal readonly record struct Polyline(Vector2[] Points, float Width)
{
    public static Polyline Dot(Vector2 centre, float diameter) => new([centre, centre], diameter);

    public static Polyline Around(Vector2[] ring, float width) => new([.. ring, ring[0]], width);
}
