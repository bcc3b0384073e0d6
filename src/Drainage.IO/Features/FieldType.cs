namespace Drainage.IO.Features;

internal enum FieldType
{
    Boolean,
    Integer,
    Count,
    Real,
    Text,
}
