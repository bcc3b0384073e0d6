using System.Collections.Immutable;

namespace Drainage.Products;

/// <summary>Where a product came from: its name, the files read and the steps taken since.</summary>
internal sealed record Lineage(string Name, ImmutableArray<string> Sources, ImmutableArray<string> Steps)
{
    /// <summary>What the file of a DEM said of its numbers, which may be rain rather than ground.</summary>
    public BandMeaning? Band { get; init; }

    public Lineage Then(FormattableString step) => this with { Steps = Steps.Add(Invariant(step)) };

    public bool HasSameSteps(Lineage other) => Steps.SequenceEqual(other.Steps);
}
