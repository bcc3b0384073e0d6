namespace Drainage.IO.Features;

/// <summary>One value for each field, null where there is none.</summary>
internal readonly record struct Feature(byte[]? Wkb, object?[] Values);
