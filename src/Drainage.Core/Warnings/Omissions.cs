using Drainage.Execution;
using Drainage.Networks;
using Drainage.Products;

namespace Drainage.Warnings;

/// <summary>Warns where a step leaves out part of what it was given, or finds nothing.</summary>
internal static class Omissions
{
    /// <summary>Warns if a step that takes only flow directions is given more.</summary>
    public static void WarnIfMoreThanFlow(Product input, Work work)
    {
        WarnIfBasin(input, work);
        if (input is StreamNetwork { HasGrid: true })
            Warn(Problem.NetworkRuleUnused, "network");
        if (input is FlowAccumulation { IsPlainCount: false })
            Warn(Problem.AccumulationOptionsUnused, "accumulation");

        void Warn(Problem problem, string noun) =>
            work.Warn(new(problem, $"This step takes only the directions behind the {noun} of '{input.Name}'."));
    }

    /// <summary>Warns if a step that covers the whole DEM is given a basin.</summary>
    public static void WarnIfBasin(Product input, Work work)
    {
        if (input is Basin basin)
            work.Warn(new(Problem.BasinUnused, $"This step covers all of '{basin.DemName}', not only '{basin.Name}'."));
    }

    /// <summary>Warns of the options of an accumulation that do not affect the network drawn from it.</summary>
    public static void WarnOfUnused(FlowAccumulation accumulation, StreamRule rule, Work work)
    {
        string threshold = $"The threshold for the streams of '{accumulation.Name}'";
        if (accumulation.ExcludesSelf)
            work.Warn(new(Problem.ExcludeSelfUnused, $"{threshold} always counts the cell itself."));
        if (accumulation.Measure == AccumulationUnit.SquareKilometres && !rule.Threshold.IsArea)
            work.Warn(new(Problem.AreaUnitUnused, $"{threshold} counts cells."));
    }

    /// <param name="flood">The rule of the flood that an accumulation was made from.</param>
    public static void WarnOfFloodRule(string name, StreamRule flood, StreamRule rule, Work work) => work.Warn(new(
        Problem.FloodRuleUnused,
        $"The streams of '{name}' are drawn with {rule.AsParameters()}.",
        flood.AsParameters()));

    public static void WarnIfNoStream(StreamNetwork network, Work work)
    {
        // A network from a file was warned of when it was read.
        if (network.Graph.Count > 0 || !network.HasGrid)
            return;
        StreamRule rule = network.Cells.Rule;
        Problem problem = rule.LeastLength > 0 ? Problem.NoLongStream : Problem.NoStream;
        work.Warn(new(problem, $"'{network.Name}' has no stream at {rule.Threshold.AsParameter()}."));
    }

    public static void WarnOfNoBasins(StreamNetwork network, Work work) => work.Warn(new(
        Problem.NoStream,
        $"'{network.Name}' has no stream at {network.Cells.Rule.AsParameters()}, so it has no basins."));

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
        work.Warn(new(
            Problem.SeveralOnOneMap,
            $"The input comes from several DEMs made from '{distinct[0].Lineage.Name}'. All is drawn on one map, "
            + "over the relief of the last."));
    }

    public static void WarnIfIdsRepeat(IReadOnlyList<Basin> basins, Work work)
    {
        IGrouping<int, Basin>? shared = basins
            .GroupBy(basin => basin.Id)
            .FirstOrDefault(sameId => sameId.Any(basin => basin.Record != sameId.First().Record));
        if (shared is null)
            return;
        work.Warn(new(
            Problem.RepeatedBasinIds,
            Invariant($"Several basins of '{basins[0].DemName}' have the id {shared.Key}, so the raster cannot tell ")
            + "them apart."));
    }
}
