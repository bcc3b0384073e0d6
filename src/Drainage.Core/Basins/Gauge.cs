using Drainage.Grids;

namespace Drainage.Basins;

/// <summary>A place for which the user wants a watershed, in the DEM's CRS.</summary>
internal sealed record Gauge(int Id, string Name, MapPoint Point);
