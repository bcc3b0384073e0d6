using Drainage.Grids;
using Drainage.Products;

namespace Drainage;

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
    internal abstract Dem? SourceDem { get; }

    public override string ToString() => Name;

    internal Dem RequireDem(string purpose) => SourceDem ?? throw new DrainageException(
        ErrorId.ElevationRequired,
        $"'{Lineage.Name}' has directions but no heights, which {purpose} needs. Give Read-FlowDirection -Dem.");
}
