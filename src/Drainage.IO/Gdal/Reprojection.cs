using Microsoft.Win32.SafeHandles;

namespace Drainage.IO.Gdal;

/// <summary>Carries points from one CRS to another. Never used by two threads at once.</summary>
internal sealed class Reprojection : SafeHandleZeroOrMinusOneIsInvalid
{
    public Reprojection(CoordinateSystem from, CoordinateSystem to)
        : base(ownsHandle: true)
    {
        using var scope = new GdalScope();
        using var source = SpatialReference.Parse(from.Wkt);
        using var target = SpatialReference.Parse(to.Wkt);
        SetHandle(scope.Require(Native.OCTNewCoordinateTransformation(source, target)));
    }

    /// <summary>A point that has no place in the other CRS becomes NaN.</summary>
    public MapPoint[] Apply(MapPoint[] points)
    {
        using var scope = new GdalScope();
        double[] x = Array.ConvertAll(points, point => point.X);
        double[] y = Array.ConvertAll(points, point => point.Y);
        int[] succeeded = new int[points.Length];
        _ = Native.OCTTransformEx(handle, points.Length, x, y, 0, succeeded);
        GC.KeepAlive(this);

        var moved = new MapPoint[points.Length];
        for (int index = 0; index < moved.Length; index++)
            moved[index] = succeeded[index] != 0 ? new(x[index], y[index]) : new(double.NaN, double.NaN);
        return moved;
    }

    protected override bool ReleaseHandle()
    {
        Native.OCTDestroyCoordinateTransformation(handle);
        return true;
    }
}
