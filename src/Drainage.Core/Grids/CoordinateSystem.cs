namespace Drainage.Grids;

/// <summary>As much of a CRS as true distances need.</summary>
/// <param name="UnitSize">Metres in one map unit, or radians for latitude and longitude.</param>
internal sealed record CoordinateSystem(
    string Name,
    string Wkt,
    Projection Projection,
    double UnitSize,
    double SemiMajorAxis = 6378137,
    double Flattening = 1 / 298.257223563)
{
    /// <summary>For latitude and longitude: the map units in a full circle.</summary>
    public double Turn => Math.Round(Math.Tau / UnitSize, 6);

    /// <summary>Ground metres in one map unit, at map coordinate <paramref name="y"/>.</summary>
    public GroundScale MetresPerUnit(double y)
    {
        if (Projection == Projection.Planar)
            return new(UnitSize, UnitSize);

        bool geographic = Projection == Projection.Geographic;
        double latitude = geographic ? y * UnitSize : Math.Atan(Math.Sinh(y * UnitSize / SemiMajorAxis));
        double eccentricitySquared = Flattening * (2 - Flattening);
        double k = 1 - eccentricitySquared * Math.Sin(latitude) * Math.Sin(latitude);

        // A row centred on a pole keeps a sliver of width, so that slopes stay finite.
        double cosine = Math.Max(Math.Cos(latitude), 1e-9);
        double parallel = SemiMajorAxis * cosine / Math.Sqrt(k);
        double meridian = SemiMajorAxis * (1 - eccentricitySquared) / (k * Math.Sqrt(k));
        double radians = geographic ? UnitSize : UnitSize / SemiMajorAxis;
        return new(parallel * radians, meridian * radians * (geographic ? 1 : cosine));
    }

    /// <summary>Metres in one map unit, eastward and northward.</summary>
    public readonly record struct GroundScale(double East, double North);
}
