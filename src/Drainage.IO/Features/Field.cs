namespace Drainage.IO.Features;

internal sealed record Field(string Name, FieldType Type);
