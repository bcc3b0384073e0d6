namespace Drainage.Tiling.Storage;

/// <summary>A set of files that steps pass to each other. Its name and its type are part of the format.</summary>
internal abstract record WorkLayer(string Name)
{
    /// <summary>Counts from 1, and is 0 for a layer that is not written in rounds.</summary>
    public int Round { get; init; }

    public string Folder => Round == 0 ? Name : Invariant($"{Name}-{Round}");
}

/// <summary>A layer with one file for each tile.</summary>
internal abstract record TileLayer<T>(string Name) : WorkLayer(Name)
    where T : unmanaged;

/// <summary>Holds one value for each of a tile's own cells, in raster order.</summary>
internal sealed record CellLayer<T>(string Name) : TileLayer<T>(Name)
    where T : unmanaged;

/// <summary>Holds one value for each slot of a tile's rim.</summary>
internal sealed record RimLayer<T>(string Name) : TileLayer<T>(Name)
    where T : unmanaged;

/// <summary>Holds any number of values for each tile.</summary>
internal sealed record ListLayer<T>(string Name) : TileLayer<T>(Name)
    where T : unmanaged;

/// <summary>Holds one file of values for the whole run.</summary>
internal sealed record TableLayer<T>(string Name) : WorkLayer(Name)
    where T : unmanaged;

internal static class LayerRounds
{
    /// <summary>Each round has files of its own, so that none is replaced while a neighbour reads it.</summary>
    public static TLayer InRound<TLayer>(this TLayer layer, int round)
        where TLayer : WorkLayer => layer with { Round = round };
}
