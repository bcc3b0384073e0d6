using System.Collections;

namespace Drainage.IO.Features;

/// <summary>A layer's name, shape and fields, each field with the way to its value in a record.</summary>
internal sealed class Schema<TRecord>(string name, Shape shape) : IEnumerable<Field>
{
    private readonly List<Field> fields = [];
    private readonly List<Func<TRecord, object?>> getters = [];

    public string Name => name;

    public void Add(string field, FieldType type, Func<TRecord, object?> valueOf)
    {
        fields.Add(new(field, type));
        getters.Add(valueOf);
    }

    /// <summary>A layer whose features are made as they are written.</summary>
    public VectorLayer Layer(IEnumerable<(TRecord Record, byte[] Wkb)> rows) =>
        new(name, shape, [.. fields], rows.Select(row => new Feature(row.Wkb, ValuesOf(row.Record))));

    /// <summary>Puts these fields after those of a layer.</summary>
    /// <param name="records">One for each of its features, in their order.</param>
    public VectorLayer Extend(VectorLayer layer, IEnumerable<TRecord> records)
    {
        return layer with { Fields = [.. layer.Fields, .. fields], Features = layer.Features.Zip(records, Extended) };

        Feature Extended(Feature feature, TRecord record) =>
            feature with { Values = [.. feature.Values, .. ValuesOf(record)] };
    }

    public IEnumerator<Field> GetEnumerator() => fields.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private object?[] ValuesOf(TRecord record)
    {
        object?[] values = new object?[getters.Count];
        for (int field = 0; field < values.Length; field++)
            values[field] = getters[field](record);
        return values;
    }
}
