namespace Drainage.IO.Gdal;

/// <summary>A GDAL library, with the data folders that belong to it where it would not find them itself.</summary>
internal sealed record GdalInstall(string Library, string? ProjData = null, string? GdalData = null);
