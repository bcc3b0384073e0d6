namespace Drainage.Rivers;

internal enum FieldType
{
    Boolean,
    Integer,
    Count,
    Real,
    Text,
}
