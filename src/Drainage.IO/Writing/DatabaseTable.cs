namespace Drainage;

/// <summary>A table that an export wrote.</summary>
public sealed class DatabaseTable
{
    internal DatabaseTable(string schema, string name)
    {
        Schema = schema;
        Name = name;
    }

    public string Schema { get; }

    public string Name { get; }
}
