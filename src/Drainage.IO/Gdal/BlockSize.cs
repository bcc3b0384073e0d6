namespace Drainage.IO.Gdal;

/// <summary>The cells that a driver decodes at once: a tile, or a strip of rows.</summary>
internal readonly record struct BlockSize(int Width, int Height);
