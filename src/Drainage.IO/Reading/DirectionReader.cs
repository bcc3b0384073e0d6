namespace Drainage.IO;

internal static class DirectionReader
{
    /// <summary>The metadata item in which an export names its encoding.</summary>
    public const string EncodingKey = "DRAINAGE_ENCODING";

    public static FlowDirection Read(string path, DirectionEncoding? encoding, double? noData, Dem? dem, Work work)
    {
        using var file = RasterFile.Open(path, new() { NoData = noData }, work);
        if (dem is not null)
            SameGrid.Require(path, file.Grid, dem);
        Grid grid = dem?.Grid ?? file.Grid;
        DirectionEncoding chosen = encoding ?? (Enum.TryParse(file.Metadata(EncodingKey), out DirectionEncoding own) ? own : DirectionEncoding.Esri);
        FlowGraph graph = DirectionImport.Decode(path, grid, file.ReadAll(work), chosen, dem?.Surface, work);
        if (!graph.Directions.AsSpan().ContainsAnyExcept(Direction.Outside))
            throw new DrainageException(ErrorId.NoValidCells, $"'{path}' holds no direction: every cell is nodata. Check -NoData and -Encoding.");
        Lineage lineage = new(SourceName.Of(path), [path, .. dem?.Lineage.Sources ?? []], []);
        return new(graph, lineage.Then($"Read-FlowDirection '{path}' -Encoding {chosen}"), dem);
    }
}
