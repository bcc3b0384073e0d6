using Drainage.Networks.Water;
using Drainage.Rivers;

namespace Drainage.Products;

/// <summary>The mapped lakes that a flood was given.</summary>
internal sealed record LakeList(MappedLake[] All)
{
    /// <inheritdoc cref="StreamNetwork.AddColumns"/>
    public Action<IReadOnlyList<object>, AttributeColumn[]>? AddColumns { get; init; }

    /// <summary>The name of each body on a map that holds these lakes.</summary>
    public AttributeColumn NamesOn(WaterMap map)
    {
        object?[] names = new object?[map.Count];
        foreach (MappedLake lake in All)
            names[map.Labels[lake.Runs[0].Start] - 1] = lake.Name;
        return new("name", FieldType.Text, names);
    }
}
