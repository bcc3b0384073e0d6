namespace Drainage.IO.Gdal;

/// <summary>GDAL's own words for a failure. Callers add the file and the cure.</summary>
internal sealed class GdalException(string message) : IOException(message);
