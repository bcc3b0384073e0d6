using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>Decodes whole bands of cells, by looking up the small whole numbers that nearly all of them hold.</summary>
internal sealed class DirectionTable
{
    /// <summary>Stands for a value that is no code of the encoding.</summary>
    public const byte NoCode = byte.MaxValue;

    private const int Least = sbyte.MinValue, Most = byte.MaxValue;

    private readonly DirectionCodes codes;
    private readonly byte[] known = new byte[Most - Least + 1];

    public DirectionTable(DirectionCodes codes)
    {
        this.codes = codes;
        for (int code = Least; code <= Most; code++)
            known[code - Least] = codes.Decode(code) ?? NoCode;
    }

    /// <param name="heights">Where given, cells without a height are outside.</param>
    [MethodImpl(Compile.Hot)]
    public void Decode(float[] values, float[]? heights, byte[] directions, Band band)
    {
        byte[] table = known;
        for (int cell = band.Start; cell < band.End; cell++)
        {
            float value = values[cell];
            int code = float.ConvertToIntegerNative<int>(value);
            if (float.IsNaN(value) || (heights is not null && float.IsNaN(heights[cell])))
                directions[cell] = Direction.Outside;
            else if (code == value && (uint)(code - Least) < (uint)table.Length)
                directions[cell] = table[code - Least];
            else
                directions[cell] = codes.Decode(value) ?? NoCode;
        }
    }
}
