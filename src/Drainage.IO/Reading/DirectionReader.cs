using Drainage.IO.Files;

namespace Drainage.IO.Reading;

internal static class DirectionReader
{
    /// <summary>The metadata item in which an export names its encoding.</summary>
    public const string EncodingKey = MetadataKeys.Encoding;

    public static FlowDirection Read(string path, DirectionEncoding? encoding, double? noData, Dem? dem, Work work)
    {
        var (file, grid, values) = SameGrid.ReadValues(path, noData, dem, work);
        DirectionEncoding chosen = encoding ?? (Enum.TryParse(file.DirectionEncoding, out DirectionEncoding own) ? own : DirectionEncoding.Esri);
        FlowGraph graph = DirectionImport.Decode(path, grid, values, chosen, dem?.Surface, work);
        if (!graph.Directions.AsSpan().ContainsAnyExcept(Direction.Outside))
            throw new DrainageException(ErrorId.NoValidCells, $"'{path}' holds no direction: every cell is nodata. Check -NoData and -Encoding.");
        Lineage lineage = new(SourceName.Of(path), [path, .. dem?.Lineage.Sources ?? []], []);
        return new(graph, lineage.Then($"Read-FlowDirection '{path}' -Encoding {chosen}"), dem);
    }
}
