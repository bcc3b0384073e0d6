using System.Runtime.InteropServices;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding.Flats;

/// <summary>
/// The problem L·φ = inflow on one flat, where L is the graph Laplacian of its cells and φ is 0 on its ways out: the
/// cells beside it, of the same level, that are outlets or have a way down.
/// </summary>
/// <param name="water">The units on each cell. A solver replaces those of the flat with its φ, as doubles.</param>
internal readonly ref struct Flat(
    Surface filled, byte[] directions, ReadOnlySpan<Run> runs, FlatWeights weights, long[] water)
{
    public ReadOnlySpan<Run> Runs { get; } = runs;

    public Grid Grid { get; } = filled.Grid;

    public FlatWeights Weights { get; } = weights;

    public long[] Water { get; } = water;

    /// <summary>The same memory as <see cref="Water"/>: a lake that is the whole DEM has none to spare.</summary>
    public Span<double> Potential => MemoryMarshal.Cast<long, double>(Water.AsSpan());

    /// <summary>One bit for each direction in which a cell's neighbour is of the flat too.</summary>
    [MethodImpl(Compile.Inline)]
    public int Within(int cell) => Neighbours.Holding(directions, cell, Grid.Stride, Direction.Undecided);

    /// <summary>One bit for each neighbour that is of the flat or a way out of it.</summary>
    [MethodImpl(Compile.Inline)]
    public int Level(int cell) => Neighbours.Holding(filled.Heights, cell, Grid.Stride, filled.Heights[cell]);
}
