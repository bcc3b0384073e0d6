using Drainage.IO.Features;
using Drainage.IO.Gdal;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>A user's points, lines or polygons.</summary>
/// <param name="LayerParameter">The parameter that chooses the layer, for messages.</param>
internal sealed record VectorFile(string Path, string? Layer, string LayerParameter)
{
    /// <summary>Formats that hold data only, and cannot point GDAL at another file or a server.</summary>
    private static readonly string[] Drivers = ["GPKG", "ESRI Shapefile", "GeoJSON", "GeoJSONSeq", "FlatGeobuf", "KML", "GPX", "OpenFileGDB", "MapInfo File", "CSV"];

    /// <summary>The figures of the wanted shapes, in the grid's CRS. A point that has no place there is NaN.</summary>
    public List<Figure> Read(Grid grid, Shape[] shapes, Work work)
    {
        work.Progress.Begin($"Reading {System.IO.Path.GetFileName(Path)}");
        try
        {
            using var dataset = Dataset.OpenVector(Path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? $"/vsizip/{{{Path}}}" : Path, Drivers);
            var (layer, figures) = Choose(LayerReader.All(dataset), shapes, work);
            return Placing.OnGrid(Path, figures, layer.ReadCrs(), grid, work);
        }
        catch (GdalException error)
        {
            throw new DrainageException(
                ErrorId.UnreadableVector, $"Cannot read '{Path}' as vector data: {error.Message}. Save it again as a GeoPackage, Shapefile or GeoJSON.", error);
        }
    }

    /// <summary>1 in each cell of the grid that the figures cover.</summary>
    public byte[] Burn(Grid grid, Shape[] shapes, Work work) => Rasteriser.Burn(Read(grid, shapes, work).Where(Placing.IsPlaced), grid, work);

    private (LayerReader, List<Figure>) Choose(LayerReader[] layers, Shape[] shapes, Work work)
    {
        var holding = layers
            .Where(layer => Layer is null ? layer.MayHold(shapes) : layer.Name.Equals(Layer, StringComparison.OrdinalIgnoreCase))
            .Select(layer => (Layer: layer, Figures: layer.ReadFigures(Headers.Names, work).FindAll(figure => shapes.Contains(figure.Shape) && figure.Parts is [[_, ..], ..])))
            .Where(found => found.Figures.Count > 0)
            .ToArray();
        if (holding is [var only])
            return only;

        string wanted = string.Join(" or ", shapes.Select(shape => shape == Shape.LineString ? "lines" : shape == Shape.Point ? "points" : "polygons"));
        throw new DrainageException(ErrorId.UnreadableVector, holding.Length > 1
            ? $"'{Path}' has {wanted} in several layers: {string.Join(", ", holding.Select(found => found.Layer.Name))}. Choose one with -{LayerParameter}."
            : $"'{Path}' has no {wanted}{(Layer is null ? "" : $" in a layer '{Layer}'")}. Its layers are: {string.Join(", ", layers.Select(layer => layer.Name))}. Check the file and -{LayerParameter}.");
    }
}
