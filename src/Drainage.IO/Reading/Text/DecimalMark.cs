namespace Drainage;

public enum DecimalMark
{
    Point,
    Comma,
}
