using Drainage.IO.Files;

namespace Drainage.IO.Reading;

internal static class DirectionReader
{
    public static FlowDirection Read(string path, DirectionEncoding? encoding, double? noData, Dem? dem, Work work)
    {
        ValueFile read = SameGrid.ReadValues(path, noData, dem, work);
        DirectionEncoding chosen = encoding ?? StatedBy(read.File) ?? DirectionEncoding.Esri;
        FlowGraph graph = DirectionImport.Decode(path, read.Grid, read.Values, chosen, dem?.Surface, work);
        if (!graph.Directions.AsSpan().ContainsAnyExcept(Direction.Outside))
            throw NoDirections(path);
        Lineage lineage = new(SourceName.Of(path), [path, .. dem?.Lineage.Sources ?? []], []);
        return new(graph, lineage.Then($"Read-FlowDirection '{path}' -Encoding {chosen}"), dem);
    }

    private static DirectionEncoding? StatedBy(RasterFile file) =>
        Enum.TryParse(file.DirectionEncoding, out DirectionEncoding stated) ? stated : null;

    private static DrainageException NoDirections(string path) => new(
        ErrorId.NoValidCells,
        $"'{path}' holds no direction: every cell is nodata. Check -NoData and -Encoding.");
}
