namespace Drainage.IO;

internal sealed record ReadOptions(double? NoData = null);

internal sealed class RasterFile(string path, ReadOptions options) : IDisposable
{
    private readonly Dataset dataset = Dataset.OpenRaster(path, ["GTiff", "SRTMHGT", "SAGA"]);

    public Grid Grid => field ??= dataset.Transform is { } t ? new(dataset.Width, dataset.Height, new(t[0], t[3], t[1], -t[5]), dataset.ReadCrs()?.Describe()) : throw new GdalException("no position");

    public static RasterFile Open(string path, ReadOptions options, Work work)
    {
        work.Progress.Begin($"Reading {Path.GetFileName(path)}");
        return new(path, options);
    }

    public string? Metadata(string key) => dataset.Metadata(key);

    public float[] ReadAll(Work work)
    {
        work.ThrowIfStopped();
        float[] cells = Grid.Allocate(float.NaN);
        dataset.Band(1).Read(Grid.Bounds, cells.AsSpan(Grid.Cell(0, 0)), Grid.Stride);
        if ((options.NoData ?? dataset.Band(1).NoData) is { } missing)
            cells.AsSpan().Replace((float)missing, float.NaN);
        return cells;
    }

    public void Dispose() => dataset.Dispose();
}
