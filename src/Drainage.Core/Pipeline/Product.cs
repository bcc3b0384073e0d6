using System.Collections.Immutable;

namespace Drainage;

/// <summary>Where a product came from: its name, the files read and the steps taken since.</summary>
internal sealed record Lineage(string Name, ImmutableArray<string> Sources, ImmutableArray<string> Steps)
{
    public Lineage Then(FormattableString step) => this with { Steps = Steps.Add(Invariant(step)) };
}

/// <summary>Anything that passes down the pipeline and covers a DEM's ground.</summary>
public abstract class Product
{
    private protected Product(Grid grid, Lineage lineage) => (Grid, Lineage) = (grid, lineage);

    public virtual string Name => Lineage.Name;

    /// <summary>An authority code such as EPSG:4326, else the system's name; null where there is none.</summary>
    public string? Crs => Grid.Crs?.Name;

    public IReadOnlyList<string> History => Lineage.Steps;

    internal Grid Grid { get; }

    internal Lineage Lineage { get; }

    /// <summary>The heights behind this product; null for directions that were read without them.</summary>
    internal abstract Dem? Terrain { get; }

    public override string ToString() => Name;

    internal Dem RequireTerrain(string purpose) => Terrain ?? throw new DrainageException(
        ErrorId.ElevationRequired, $"'{Lineage.Name}' has directions but no heights, which {purpose} needs. Give Read-FlowDirection -Dem.");
}
