using Drainage.IO.Features;
using Drainage.IO.Gdal;
using Drainage.IO.Reading.Text;

namespace Drainage.IO.Reading;

/// <summary>A user's points, lines or polygons.</summary>
/// <param name="LayerParameter">The parameter that chooses the layer, for messages.</param>
internal sealed record VectorFile(string Path, string? Layer, string LayerParameter)
{
    /// <summary>Formats that hold data only, and cannot point GDAL at another file or a server.</summary>
    private static readonly string[] Drivers =
    [
        "GPKG", "ESRI Shapefile", "GeoJSON", "GeoJSONSeq", "FlatGeobuf", "KML", "GPX", "OpenFileGDB", "MapInfo File",
        "CSV",
    ];

    /// <summary>The figures of the wanted shapes, in the grid's CRS. A point that has no place there is NaN.</summary>
    public List<Figure> Read(Grid grid, Shape[] shapes, Work work)
    {
        work.Progress.Begin($"Reading {System.IO.Path.GetFileName(Path)}");
        try
        {
            bool isZip = Path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
            using var dataset = Dataset.OpenVector(isZip ? $"/vsizip/{{{Path}}}" : Path, Drivers);
            Found found = Choose(LayerReader.All(dataset), shapes, work);
            return Placing.OnGrid(Path, found.Figures, found.Layer.ReadCrs(), grid, work);
        }
        catch (GdalException error)
        {
            throw CannotRead(error);
        }
    }

    /// <summary>1 in each cell of the grid that the figures cover.</summary>
    public byte[] Burn(Grid grid, Shape[] shapes, Work work) =>
        Rasteriser.Burn(Read(grid, shapes, work).Where(Placing.IsPlaced), grid, work);

    private static bool HasPoints(Figure figure) => figure.Parts.Length > 0 && figure.Parts[0].Length > 0;

    /// <summary>The one layer that has figures of these shapes.</summary>
    private Found Choose(LayerReader[] layers, Shape[] shapes, Work work)
    {
        var holding = new List<Found>();
        foreach (LayerReader layer in layers.Where(layer => IsCandidate(layer, shapes)))
        {
            List<Figure> all = layer.ReadFigures(Headers.Names, work);
            List<Figure> wanted = all.FindAll(figure => shapes.Contains(figure.Shape) && HasPoints(figure));
            if (wanted.Count > 0)
                holding.Add(new(layer, wanted));
        }

        if (holding.Count == 0)
            throw InNoLayer(shapes, layers);
        if (holding.Count > 1)
            throw InSeveralLayers(shapes, holding.Select(found => found.Layer));
        return holding[0];
    }

    private bool IsCandidate(LayerReader layer, Shape[] shapes) =>
        Layer is null ? layer.MayHold(shapes) : layer.Name.Equals(Layer, StringComparison.OrdinalIgnoreCase);

    private static string Plural(Shape shape) => shape switch
    {
        Shape.Point => "points",
        Shape.LineString => "lines",
        _ => "polygons",
    };

    private static string AnyOf(Shape[] shapes) => string.Join(" or ", shapes.Select(Plural));

    private static string Names(IEnumerable<LayerReader> layers) =>
        string.Join(", ", layers.Select(layer => layer.Name));

    private DrainageException CannotRead(GdalException cause) => new(
        ErrorId.UnreadableVector,
        $"Cannot read '{Path}' as vector data: {cause.Message}. Save it again as a GeoPackage, Shapefile or GeoJSON.",
        cause);

    private DrainageException InSeveralLayers(Shape[] shapes, IEnumerable<LayerReader> layers) => new(
        ErrorId.UnreadableVector,
        $"'{Path}' has {AnyOf(shapes)} in several layers: {Names(layers)}. Choose one with -{LayerParameter}.");

    private DrainageException InNoLayer(Shape[] shapes, LayerReader[] layers)
    {
        string where = Layer is null ? "" : $" in a layer '{Layer}'";
        return new(
            ErrorId.UnreadableVector,
            $"'{Path}' has no {AnyOf(shapes)}{where}. Its layers are: {Names(layers)}. "
            + $"Check the file and -{LayerParameter}.");
    }

    private sealed record Found(LayerReader Layer, List<Figure> Figures);
}
