using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Drainage.Execution;

namespace Drainage.Flooding.Flats;

/// <summary>The indices of a vector of cells, and of those above and below it.</summary>
internal readonly record struct Place(int Own, int Above, int Below)
{
    [MethodImpl(Compile.Inline)]
    public static Place InRow(RowLayout layout, int row) =>
        new(layout.Origin(row), layout.Origin(row - 1), layout.Origin(row + 1));

    [MethodImpl(Compile.Inline)]
    public Place At(int column) => new(Own + column, Above + column, Below + column);
}

/// <summary>The matrix of one level, a vector of cells at a time. Values are 0 where there is no cell.</summary>
internal interface ICouplings
{
    /// <summary>The sum of a cell's weights, including those to the flat's outlets; 0 where there is no cell.</summary>
    Vector256<float> Diagonal(int index);

    /// <summary>The weighted sum of the neighbours' values.</summary>
    Vector256<float> Around(float[] values, Place place);

    /// <summary>The weights of the links to the neighbours that come later in raster order.</summary>
    LaterLinks Later(Place place);
}

internal readonly record struct LaterLinks(
    Vector256<float> East, Vector256<float> SouthEast, Vector256<float> South, Vector256<float> SouthWest);

/// <summary>The matrix of the finest level. Its links all have the flat's weights, and so take no memory.</summary>
internal readonly struct CellCouplings(ushort[] diagonal, FlatWeights weights) : ICouplings
{
    private readonly float alongRow = weights.AlongRow, alongColumn = weights.AlongColumn, corner = weights.Corner;

    [MethodImpl(Compile.Inline)]
    public Vector256<float> Diagonal(int index)
    {
        Vector128<ushort> eight = Vector128.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(diagonal), (uint)index);
        return Vector256.ConvertToSingle(Vector256.WidenLower(eight.ToVector256Unsafe()).AsInt32());
    }

    [MethodImpl(Compile.Inline)]
    public Vector256<float> Around(float[] values, Place place)
    {
        Vector256<float> above = values.At(place.Above - 1) + values.At(place.Above + 1);
        Vector256<float> below = values.At(place.Below - 1) + values.At(place.Below + 1);
        return alongRow * (values.At(place.Own - 1) + values.At(place.Own + 1))
            + alongColumn * (values.At(place.Above) + values.At(place.Below))
            + corner * (above + below);
    }

    /// <summary>
    /// Multiplies by the matrix, as a sum of differences from the neighbours. On a large lake the values are millions
    /// of times their differences, so subtracting the neighbours' sum from the diagonal term would lose them.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public Vector256<float> Outflow(float[] values, Place place)
    {
        var (own, above, below) = place;
        Vector256<float> value = values.At(own), diagonal = Diagonal(own);
        Vector256<float> outflow = Vector256<float>.Zero, leak = diagonal;
        AddLink(values.At(own - 1), value, alongRow, ref outflow, ref leak);
        AddLink(values.At(own + 1), value, alongRow, ref outflow, ref leak);
        AddLink(values.At(above), value, alongColumn, ref outflow, ref leak);
        AddLink(values.At(below), value, alongColumn, ref outflow, ref leak);
        AddLink(values.At(above - 1), value, corner, ref outflow, ref leak);
        AddLink(values.At(above + 1), value, corner, ref outflow, ref leak);
        AddLink(values.At(below - 1), value, corner, ref outflow, ref leak);
        AddLink(values.At(below + 1), value, corner, ref outflow, ref leak);
        return (outflow + leak * value) & Vector256.GreaterThan(diagonal, Vector256<float>.Zero);
    }

    [MethodImpl(Compile.Inline)]
    public LaterLinks Later(Place place)
    {
        Vector256<float> own = Exists(place.Own);
        return new(
            Vector256.Create(alongRow) & own & Exists(place.Own + 1),
            Vector256.Create(corner) & own & Exists(place.Below + 1),
            Vector256.Create(alongColumn) & own & Exists(place.Below),
            Vector256.Create(corner) & own & Exists(place.Below - 1));
    }

    /// <summary>
    /// Adds the flow to one neighbour. A neighbour whose value is 0 needs no link: it is a bank or an outlet, or else
    /// acts just as an outlet does.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static void AddLink(
        Vector256<float> other, Vector256<float> own, float weight, ref Vector256<float> sum, ref Vector256<float> leak)
    {
        var link = Vector256.AndNot(Vector256.Create(weight), Vector256.Equals(other, Vector256<float>.Zero));
        sum += link * (own - other);
        leak -= link;
    }

    [MethodImpl(Compile.Inline)]
    private Vector256<float> Exists(int index) => Vector256.GreaterThan(Diagonal(index), Vector256<float>.Zero);
}

/// <summary>
/// The matrix of a coarser level, over blocks of cells. Each link is stored with the earlier of its two blocks.
/// </summary>
internal readonly struct BlockCouplings(int length) : ICouplings
{
    public float[] Diagonals { get; } = new float[length];

    public float[] East { get; } = new float[length];

    public float[] SouthEast { get; } = new float[length];

    public float[] South { get; } = new float[length];

    public float[] SouthWest { get; } = new float[length];

    [MethodImpl(Compile.Inline)]
    public Vector256<float> Diagonal(int index) => Diagonals.At(index);

    [MethodImpl(Compile.Inline)]
    public Vector256<float> Around(float[] values, Place place)
    {
        var (own, above, below) = place;
        Vector256<float> inRow = East.At(own) * values.At(own + 1) + East.At(own - 1) * values.At(own - 1);
        Vector256<float> inColumn = South.At(own) * values.At(below) + South.At(above) * values.At(above);
        Vector256<float> falling =
            SouthEast.At(own) * values.At(below + 1) + SouthEast.At(above - 1) * values.At(above - 1);
        Vector256<float> rising =
            SouthWest.At(own) * values.At(below - 1) + SouthWest.At(above + 1) * values.At(above + 1);
        return inRow + inColumn + (falling + rising);
    }

    [MethodImpl(Compile.Inline)]
    public LaterLinks Later(Place place) =>
        new(East.At(place.Own), SouthEast.At(place.Own), South.At(place.Own), SouthWest.At(place.Own));
}
