namespace Drainage.Grids;

/// <summary>The north-west corner of a north-up raster and the size of its cells, in map units.</summary>
internal readonly record struct Placement(double Left, double Top, double CellWidth, double CellHeight);
