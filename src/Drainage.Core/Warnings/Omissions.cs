using Drainage.Execution;
using Drainage.Networks;
using Drainage.Products;

namespace Drainage.Warnings;

/// <summary>Says so where a step leaves out part of what it was given, or finds nothing.</summary>
internal static class Omissions
{
    /// <summary>For a step that takes only the directions behind its input.</summary>
    public static void WarnIfMoreThanFlow(Product input, Work work)
    {
        WarnIfBasin(input, work);
        if (input is StreamNetwork)
        {
            work.Warn(
                $"This step takes only the directions behind the network of '{input.Name}', so its -Threshold, "
                + "-Heads and -MinimumLength have no effect. Pipe in the DEM, flood or flow directions.");
        }

        if (input is FlowAccumulation { Options: [_, ..] options })
        {
            work.Warn(
                $"This step takes only the directions behind the accumulation of '{input.Name}', and leaves out its "
                + $"{string.Join(" and ", options)}. Pipe in the DEM, flood or flow directions.");
        }
    }

    /// <summary>For a step that cannot keep to a basin.</summary>
    public static void WarnIfBasin(Product input, Work work)
    {
        if (input is not Basin basin)
            return;
        work.Warn(
            $"This step covers all of '{basin.DemName}', not only '{basin.Name}'. "
            + "To keep to a basin, write it with Export-Basin and give that file to Read-Dem -Mask.");
    }

    /// <summary>For a network that is drawn from an accumulation.</summary>
    public static void WarnOfUnused(FlowAccumulation accumulation, StreamRule rule, Work work)
    {
        if (accumulation.ExcludesSelf)
        {
            work.Warn(
                $"-ExcludeSelf has no effect on the streams of '{accumulation.Name}': a threshold always counts the "
                + "cell itself. Leave it out, and raise the threshold by one cell.");
        }

        if (accumulation.Measure == AccumulationUnit.SquareKilometres && !rule.Threshold.IsArea)
        {
            work.Warn(
                $"-Unit SquareKilometres has no effect on the streams of '{accumulation.Name}': "
                + $"{rule.Threshold.AsParameter()} counts cells. Draw them with -ThresholdArea for square kilometres.");
        }
    }

    /// <param name="flood">The rule of the flood that an accumulation was made from.</param>
    public static void WarnOfFloodRule(string name, StreamRule flood, StreamRule rule, Work work) => work.Warn(
        $"The flood's {flood.AsParameters()} does not pass through Get-FlowAccumulation, so the streams of '{name}' "
        + $"are drawn with {rule.AsParameters()}. Give it again here, or pipe in the flood itself.");

    public static void WarnIfNoStream(StreamNetwork network, Work work)
    {
        if (network.Cells.Reaches.Count > 0)
            return;
        string pruning = network.Cells.Rule.LeastLength > 0 ? ", or -MinimumLength" : "";
        work.Warn(
            $"'{network.Name}' has no stream at {network.Cells.Rule.Threshold.AsParameter()}. "
            + $"Lower -Threshold or -ThresholdArea{pruning}.");
    }

    public static void WarnOfNoBasins(StreamNetwork network, Work work) => work.Warn(
        $"'{network.Name}' has no stream at {network.Cells.Rule.AsParameters()}, so it has no basins. "
        + "Give a lower -Threshold or -ThresholdArea.");

    /// <param name="outcome">A sentence without its full stop.</param>
    public static void WarnIfNetworksDiffer(IEnumerable<StreamNetwork> networks, string outcome, Work work)
    {
        StreamNetwork[] distinct = [.. networks.Distinct()];
        if (distinct.All(network => network.Lineage.HasSameSteps(distinct[0].Lineage)))
            return;
        work.Warn($"The input comes from several networks of '{distinct[0].Name}'. {outcome}. Export each by itself.");
    }

    public static void WarnIfDemsDiffer(IEnumerable<Product> products, Work work)
    {
        Product[] distinct = [.. products.DistinctBy(product => product.SourceDem)];
        if (distinct.All(distinct[0].HasSameDem))
            return;
        work.Warn(
            $"The input comes from several DEMs made from '{distinct[0].Lineage.Name}'. All is drawn on one map, "
            + "over the relief of the last. Run Export-Map once for each to keep them apart.");
    }

    public static void WarnIfIdsRepeat(IReadOnlyList<Basin> basins, Work work)
    {
        IGrouping<int, Basin>? shared = basins
            .GroupBy(basin => basin.Id)
            .FirstOrDefault(sameId => sameId.Any(basin => basin.Record != sameId.First().Record));
        if (shared is null)
            return;
        work.Warn(
            Invariant($"Several basins of '{basins[0].DemName}' have the id {shared.Key}, so the raster cannot tell ")
            + "them apart. Find them all in one call of Get-Watershed, or use Export-Basin.");
    }
}
