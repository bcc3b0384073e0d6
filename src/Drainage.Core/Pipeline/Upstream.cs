namespace Drainage;

/// <summary>Runs, with their defaults, the steps that lie between a product and what a cmdlet needs.</summary>
internal static class Upstream
{
    public static StreamNetwork ToNetwork(Product input, Threshold? threshold, Work work) => input switch
    {
        StreamNetwork network when threshold is null || threshold == network.Threshold => network,
        FloodResult flood => NetworkExtraction.FromFlood(flood, threshold ?? new(flood.DA / flood.W), work),
        _ => NetworkExtraction.FromFlow(ToFlow(input, work), null, threshold ?? Threshold.Default, work),
    };

    private static FlowDirection ToFlow(Product input, Work work)
    {
        Dem dem = input.Terrain!;
        return new(new(dem.Grid, FlatRouter.Route(dem.Surface, DepressionFill.Fill(dem.Surface, work), work)), dem.Lineage.Then($"Get-FlowDirection -Method D8"), dem);
    }
}
