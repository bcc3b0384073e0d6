using Drainage.IO.Features;
using Drainage.IO.Files;
using Drainage.IO.Gdal;

namespace Drainage.IO.Writing;

/// <summary>Writes layers to the file format that the target's extension names.</summary>
internal static class VectorWriter
{
    /// <summary>
    /// The files that these layers need. A one-layer format puts each after the first in <c>name.layer.ext</c>.
    /// </summary>
    public static string[] Files(string target, IEnumerable<string> layers)
    {
        if (VectorFormat.Of(target).HoldsLayers)
            return [target];
        string extension = Path.GetExtension(target);
        return [target, .. layers.Skip(1).Select(layer => Path.ChangeExtension(target, layer + extension))];
    }

    public static void Write(string target, VectorLayer[] layers, CoordinateSystem? crs, Work work)
    {
        var format = VectorFormat.Of(target);
        if (format.InWgs84 && crs is null)
            throw NeedsCrs(target);

        work.Progress.Begin($"Writing {Path.GetFileName(target)}");
        string[] names = Array.ConvertAll(layers, layer => layer.Name);
        IEnumerable<string> companions = Files(target, names).SelectMany(file => Sidecars.Of(file, format.Companions));
        StagedOutput.Write(target, companions, work, staged =>
        {
            if (format.Driver == GeoPackageWriter.Driver)
            {
                GeoPackageWriter.Write(staged, target, layers, crs, work);
                return;
            }

            foreach (var (index, file) in Files(staged, names).Index())
            {
                WriteFile(file, format, format.HoldsLayers ? layers : [layers[index]], crs, work);
                RequireEnding(file, format.Ending);
            }
        });
    }

    private static void WriteFile(
        string file, VectorFormat format, VectorLayer[] layers, CoordinateSystem? crs, Work work)
    {
        using var dataset = Dataset.CreateVector(format.Driver, file);
        var writer = new LayerWriter(dataset);
        foreach (VectorLayer layer in layers)
        {
            VectorLayer guarded = format.TextGuard is { } guard ? layer.WithText(text => guard(text, work)) : layer;
            VectorLayer named = format.HasFixedWidths ? FieldNames.ForShapefile(guarded, work) : guarded;
            writer.Create(named, crs, format.LayerOptions, format.HasFixedWidths, work);
        }

        dataset.Complete();
    }

    private static void RequireEnding(string file, string ending)
    {
        const int TailBytes = 32;
        using var reader = new StreamReader(file);
        reader.BaseStream.Seek(-Math.Min(reader.BaseStream.Length, TailBytes), SeekOrigin.End);
        string tail = reader.ReadToEnd().ReplaceLineEndings("\n").TrimEnd();
        if (!tail.EndsWith(ending, StringComparison.Ordinal))
            throw new IOException("its end could not be written");
    }

    private static DrainageException NeedsCrs(string target) => new(
        ErrorId.CrsRequired,
        $"Cannot write '{target}': the format is in longitude and latitude, and the DEM has no CRS. "
        + "Give Read-Dem -Crs, or export to .gpkg or .shp.");
}
