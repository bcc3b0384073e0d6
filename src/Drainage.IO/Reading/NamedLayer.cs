using Drainage.IO.Gdal;

namespace Drainage.IO.Reading;

/// <summary>A layer, and a name that no other in its file has.</summary>
/// <param name="FullName">In a zip, its path there.</param>
internal sealed record NamedLayer(LayerReader Reader, string FullName)
{
    public bool IsShapefileAtTop =>
        FullName.EndsWith(".shp", StringComparison.OrdinalIgnoreCase) && !FullName.Contains('/');

    public bool IsCalled(string name) =>
        name.Equals(Reader.Name, StringComparison.OrdinalIgnoreCase)
        || name.Equals(FullName, StringComparison.OrdinalIgnoreCase);
}
