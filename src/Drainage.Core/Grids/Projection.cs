namespace Drainage.Grids;

/// <summary>How map distances become ground distances.</summary>
internal enum Projection
{
    /// <summary>They are the same: a local system, or any projected one in the plan of a release 1.0 run.</summary>
    Planar,

    Geographic,

    /// <summary>Worked out from the latitude.</summary>
    WebMercator,

    /// <summary>Measured with <see cref="CoordinateSystem.ToRadians"/>.</summary>
    Projected,
}
