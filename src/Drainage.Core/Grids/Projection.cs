namespace Drainage.Grids;

/// <summary>How map distances become ground distances.</summary>
internal enum Projection
{
    /// <summary>
    /// Map distances are ground distances. This holds for a local system, and for any projected one in the plan of a
    /// release 1.0 run.
    /// </summary>
    Planar,

    Geographic,

    /// <summary>The scale is computed from the latitude.</summary>
    WebMercator,

    /// <summary>The scale is measured with <see cref="CoordinateSystem.ToRadians"/>.</summary>
    Projected,
}
