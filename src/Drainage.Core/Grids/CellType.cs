namespace Drainage.Grids;

/// <summary>The smallest type that holds a raster's cells exactly.</summary>
internal enum CellType
{
    Byte,
    Int16,
    Int32,
    Int64,
    Float32,
    Float64,
}
