namespace Drainage.IO.Gdal;

/// <summary>A place where GDAL may be, described for the user, with what it holds.</summary>
internal sealed record GdalPlace(string Description, IEnumerable<GdalInstall> Installs);
