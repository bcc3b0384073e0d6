using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Floods;

/// <summary>The layers in which the runoff's steps hand the deferred flats to each other.</summary>
internal static class DeferredLayers
{
    public static readonly ComponentLayers Flats = new("held");
    public static readonly ListLayer<FlatPart> Parts = new("held-parts");
    public static readonly ListLayer<FlatCell> Cells = new("held-cells");
    public static readonly ListLayer<FlatOutlet> Outlets = new("held-ways");
    public static readonly RimLayer<Destination> RimDestinations = new("rim-landings");
    public static readonly ListLayer<BorderOutflow> BorderOutflows = new("handovers");

    /// <summary>What crossing them gives: a value for each of their cells, each way out, and each rim cell.</summary>
    public static readonly ListLayer<float> Passed = new("held-passed");
    public static readonly ListLayer<long> Released = new("held-released");
    public static readonly RimLayer<long> Entering = new("entering");
}

/// <summary>Where water comes to after a slope: a rim cell of another tile, a deferred cell, or neither.</summary>
/// <param name="Part">With the place of the cell among those of the tile; -1 if it is no deferred cell.</param>
internal readonly record struct Destination(int Rim, int Part, int Place)
{
    public static Destination Nowhere => new(-1, -1, -1);
}

/// <summary>A tile's part of a deferred flat, and where its cells and its ways out stand in the tile's lists.</summary>
internal readonly record struct FlatPart(Window Box, float Level, Run Cells, Run Outlets);

internal readonly record struct FlatCell(CellIndex Cell, long Units);

internal readonly record struct FlatOutlet(CellIndex Cell, Destination Destination);

/// <summary>Water that a tile passes to a rim cell of another.</summary>
internal readonly record struct BorderOutflow(int Rim, long Units);
