namespace Drainage;

public enum DirectionEncoding
{
    Esri,
    Whitebox,
    TauDem,
    Grass,
    Saga,
    Ldd,
    RichDem,
}
