using Drainage.IO.Files;

namespace Drainage.IO.Writing;

/// <summary>Cells to write: NaN becomes the nodata value.</summary>
internal sealed record RasterContent(Grid Grid, CellType Type, Func<int, double> ValueAt)
{
    /// <summary>The part of the grid to write.</summary>
    public Window Window { get; init; } = Grid.Bounds;

    public double NoData { get; init; } = NoDataFor(Type);

    public static double NoDataFor(CellType type) => type switch
    {
        CellType.Byte => 255,
        CellType.Int16 => short.MinValue,
        CellType.Int32 or CellType.Int64 => -1,
        _ => float.MinValue,
    };

    public string Unit { get; init; } = "";

    public (string Key, string Value)[] Metadata { get; init; } = [];

    public RasterContent WithoutCrs() => this with { Grid = new(Grid.Width, Grid.Height, Grid.Placement, crs: null) };

    public static RasterContent Of(Raster raster) => new(raster.Grid, raster.Storage, raster.ValueAt)
    {
        Unit = raster.Unit,
        Metadata =
            [(MetadataKeys.History, string.Join(" | ", raster.History)), (MetadataKeys.Quantity, raster.Quantity)],
    };

    public static RasterContent Of(FlowDirection flow, DirectionEncoding encoding)
    {
        var codes = DirectionCodes.Of(encoding);
        byte[] directions = flow.Graph.Directions;
        return new(flow.Grid, codes.Storage, [MethodImpl(Compile.Hot)] (cell) => codes.Encode(directions[cell]))
        {
            Metadata = [.. Of(flow).Metadata, (MetadataKeys.Encoding, encoding.ToString())],
        };
    }
}
