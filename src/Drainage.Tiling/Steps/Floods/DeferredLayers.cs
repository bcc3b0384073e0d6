using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Floods;

/// <summary>The layers in which the steps that drain the remaining water pass on the deferred flats.</summary>
internal static class DeferredLayers
{
    public static readonly ComponentLayers Flats = new("held");
    public static readonly ListLayer<FlatPart> Parts = new("held-parts");
    public static readonly ListLayer<FlatCell> Cells = new("held-cells");
    public static readonly ListLayer<FlatOutlet> Outlets = new("held-ways");
    public static readonly RimLayer<Destination> RimDestinations = new("rim-landings");
    public static readonly ListLayer<BorderOutflow> BorderOutflows = new("handovers");

    /// <summary>Solving the flats gives a value for each of their cells, each outlet and each rim cell.</summary>
    public static readonly ListLayer<float> Passed = new("held-passed");
    public static readonly ListLayer<long> Released = new("held-released");
    public static readonly RimLayer<long> Entering = new("entering");
}

/// <summary>
/// Where water arrives after running downhill: a rim cell of another tile, a deferred cell, or neither.
/// </summary>
/// <param name="Part">The part of a flat that holds the cell; -1 if the cell is not deferred.</param>
internal readonly record struct Destination(int Rim, int Part, int Place)
{
    public static Destination Nowhere => new(-1, -1, -1);
}

/// <summary>A tile's part of a deferred flat, and where its cells and its outlets stand in the tile's lists.</summary>
internal readonly record struct FlatPart(Window Box, float Level, Run Cells, Run Outlets);

internal readonly record struct FlatCell(CellIndex Cell, long Units);

internal readonly record struct FlatOutlet(CellIndex Cell, Destination Destination);

/// <summary>Water that a tile passes to a rim cell of another.</summary>
internal readonly record struct BorderOutflow(int Rim, long Units);
