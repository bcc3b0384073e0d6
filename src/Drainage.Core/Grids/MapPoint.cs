namespace Drainage.Grids;

internal readonly record struct MapPoint(double X, double Y);
