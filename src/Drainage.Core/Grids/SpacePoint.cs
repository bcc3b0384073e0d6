namespace Drainage.Grids;

/// <summary>Metres from the centre of the globe, or between two points on it.</summary>
internal readonly record struct SpacePoint(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static SpacePoint operator -(SpacePoint a, SpacePoint b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public double Dot(SpacePoint other) => X * other.X + Y * other.Y + Z * other.Z;
}
