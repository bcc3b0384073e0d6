namespace Drainage.IO.Features;

/// <summary>All the features of one layer, with the values of their fields in their own types.</summary>
/// <param name="Geometries">For each feature its points, lines and polygons. It may have none.</param>
internal sealed record FeatureTable(List<Figure>[] Geometries, AttributeColumn[] Columns)
{
    public int Count => Geometries.Length;

    /// <summary>In any letter case, since some programs save names in capitals.</summary>
    public AttributeColumn? Column(string name) =>
        Array.Find(Columns, column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public IEnumerable<AttributeColumn> ColumnsBesides(IEnumerable<Field> fields) =>
        Columns.Except(fields.Select(field => Column(field.Name)).OfType<AttributeColumn>());
}
