using System.Runtime.InteropServices;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding.Flats;

/// <summary>
/// The problem L·φ = inflow on one flat, where L is the graph Laplacian of its cells and φ is 0 on its outlets. Those
/// are the cells beside it, of the same level, that drain off the map or have a lower neighbour.
/// </summary>
/// <param name="water">The units on each cell. A solver replaces those of the flat with its φ, as doubles.</param>
internal readonly ref struct Flat(
    Surface filled, byte[] directions, ReadOnlySpan<Run> runs, FlatWeights weights, long[] water)
{
    public ReadOnlySpan<Run> Runs { get; } = runs;

    public Grid Grid { get; } = filled.Grid;

    public FlatWeights Weights { get; } = weights;

    public long[] Water { get; } = water;

    /// <summary>
    /// The φ of each cell. It shares the memory of <see cref="Water"/>, because a lake that covers the whole DEM leaves
    /// no room for another array.
    /// </summary>
    public Span<double> Potential => MemoryMarshal.Cast<long, double>(Water.AsSpan());

    /// <summary>One bit for each direction in which a cell's neighbour belongs to the flat too.</summary>
    [MethodImpl(Compile.Inline)]
    public int Within(int cell) => Neighbours.Holding(directions, cell, Grid.Stride, Direction.Undecided);

    /// <summary>One bit for each neighbour that belongs to the flat or is one of its outlets.</summary>
    [MethodImpl(Compile.Inline)]
    public int Level(int cell) => Neighbours.Holding(filled.Heights, cell, Grid.Stride, filled.Heights[cell]);
}
