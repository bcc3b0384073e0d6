using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>How another program numbers directions. These codes are used only in reading and writing files.</summary>
/// <param name="Neighbours">The codes of the eight neighbours, clockwise from east.</param>
/// <param name="Outlet">Null where an outlet is written as nodata.</param>
internal sealed record DirectionCodes(DirectionEncoding Encoding, int[] Neighbours, int? Outlet, int NoData)
{
    public CellType Storage => NoData == byte.MaxValue ? CellType.Byte : CellType.Int16;

    public static DirectionCodes Of(DirectionEncoding encoding) => encoding switch
    {
        DirectionEncoding.Whitebox => new(encoding, [2, 4, 8, 16, 32, 64, 128, 1], 0, short.MinValue),
        DirectionEncoding.TauDem => new(encoding, [1, 8, 7, 6, 5, 4, 3, 2], null, short.MinValue),
        DirectionEncoding.Grass => new(encoding, [8, 7, 6, 5, 4, 3, 2, 1], 0, short.MinValue),
        DirectionEncoding.Saga => new(encoding, [2, 3, 4, 5, 6, 7, 0, 1], -1, short.MinValue),
        DirectionEncoding.Ldd => new(encoding, [6, 3, 2, 1, 4, 7, 8, 9], 5, byte.MaxValue),
        DirectionEncoding.RichDem => new(encoding, [5, 6, 7, 8, 1, 2, 3, 4], 0, byte.MaxValue),
        _ => new(encoding, [1, 2, 4, 8, 16, 32, 64, 128], 0, byte.MaxValue),
    };

    /// <summary>The code of a direction, or NaN for nodata.</summary>
    [MethodImpl(Compile.Hot)]
    public double Encode(byte direction)
    {
        if (direction < Direction.Count)
            return Neighbours[direction];
        if (direction == Direction.Outside)
            return double.NaN;
        return Outlet ?? double.NaN;
    }

    /// <summary>The direction of a code, or null if the value is not a code of this encoding.</summary>
    [MethodImpl(Compile.Hot)]
    public byte? Decode(float value)
    {
        if (float.IsNaN(value) || value == NoData || IsOcean(value))
            return Direction.Outside;
        if (!float.IsInteger(value))
            return null;

        // In a signed byte, 128 is -128.
        int direction = Neighbours.AsSpan().IndexOf(value == sbyte.MinValue ? 128 : (int)value);
        if (direction >= 0)
            return (byte)direction;
        return value == Outlet || IsOtherOutlet(value) ? Direction.Outlet : null;
    }

    private bool IsOcean(float value) =>
        Encoding == DirectionEncoding.Esri && value is MeritCodes.Ocean or MeritCodes.UnsignedOcean;

    private bool IsOtherOutlet(float value) => Encoding switch
    {
        DirectionEncoding.Esri => value == MeritCodes.Sink,

        // GRASS negates a direction that leaves the map.
        DirectionEncoding.Grass => value is >= -8 and < 0,

        // SAGA's -1 is 255 to a reader without signed bytes.
        DirectionEncoding.Saga => value == 255,
        _ => false,
    };
}
