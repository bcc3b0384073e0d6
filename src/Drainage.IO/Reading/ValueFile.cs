namespace Drainage.IO.Reading;

/// <summary>The plain values of a file, such as weights or direction codes, laid out on a grid.</summary>
internal sealed record ValueFile(RasterFile File, Grid Grid, float[] Values);
