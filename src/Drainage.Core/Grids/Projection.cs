namespace Drainage.Grids;

internal enum Projection
{
    /// <summary>Map distances stand for ground distances.</summary>
    Planar,
    Geographic,

    /// <summary>Its scale doubles by 60° north, so ground distances are worked out from the latitude.</summary>
    WebMercator,
}
