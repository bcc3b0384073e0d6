using System.Runtime.InteropServices;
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

    public IReadOnlyList<string> History => new HistoryCollection(Lineage.Steps);

    internal Grid Grid { get; }

    internal Lineage Lineage { get; }

    /// <summary>The heights behind this product; null for directions that were read without them.</summary>
    internal abstract Dem? SourceDem { get; }

    public override string ToString() => Name;

    /// <summary>Whether both stand on one DEM, or on two that the same steps made of one reading of a file.</summary>
    internal bool HasSameDem(Product other)
    {
        if (SourceDem is not { } own || other.SourceDem is not { } theirs)
            return Grid == other.Grid && SourceDem == other.SourceDem;
        if (own == theirs)
            return true;
        return own.Grid == theirs.Grid
            && own.Lineage.HasSameSteps(theirs.Lineage)
            && own.Surface.Sinks.SequenceEqual(theirs.Surface.Sinks)
            && Bits(own).SequenceEqual(Bits(theirs));

        static ReadOnlySpan<int> Bits(Dem dem) => MemoryMarshal.Cast<float, int>(dem.Surface.Heights);
    }

    internal Dem RequireDem(string purpose) => SourceDem ?? throw new DrainageException(
        ErrorId.ElevationRequired,
        $"'{Lineage.Name}' has directions but no heights, which {purpose} needs. Give Read-FlowDirection -Dem.");
}
