using Drainage.Tiling.Storage;

namespace Drainage.Tiling.Steps.Floods;

/// <summary>The layers in which the runoff's steps hand the held flats to each other.</summary>
internal static class Held
{
    public static readonly ComponentLayers Flats = new("held");
    public static readonly ListLayer<HeldPart> Parts = new("held-parts");
    public static readonly ListLayer<HeldCell> Cells = new("held-cells");
    public static readonly ListLayer<HeldWayOut> WaysOut = new("held-ways");
    public static readonly RimLayer<Landing> RimLandings = new("rim-landings");
    public static readonly ListLayer<Handover> Handovers = new("handovers");

    /// <summary>What crossing them gives: a value for each of their cells, each way out, and each rim cell.</summary>
    public static readonly ListLayer<float> Passed = new("held-passed");
    public static readonly ListLayer<long> Released = new("held-released");
    public static readonly RimLayer<long> Entering = new("entering");
}

/// <summary>Where water comes to after a slope: a rim cell of another tile, a held cell, or neither.</summary>
/// <param name="Part">With the place of the cell among those of the tile; -1 if it is no held cell.</param>
internal readonly record struct Landing(int Rim, int Part, int Place)
{
    public static Landing Nowhere => new(-1, -1, -1);
}

/// <summary>A tile's part of a held flat, and where its cells and its ways out stand in the tile's lists.</summary>
internal readonly record struct HeldPart(Window Box, float Level, Run Cells, Run WaysOut);

internal readonly record struct HeldCell(CellIndex Cell, long Units);

internal readonly record struct HeldWayOut(CellIndex Cell, Landing Landing);

/// <summary>Water that a tile passes to a rim cell of another.</summary>
internal readonly record struct Handover(int Rim, long Units);
