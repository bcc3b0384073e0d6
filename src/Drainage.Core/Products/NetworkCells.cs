using System.Collections;
using Drainage.Networks;

namespace Drainage.Products;

/// <summary>What a network knows of the grid on which it was drawn. One that was read from a file has none.</summary>
/// <param name="reaches">The cells of each link of its river graph.</param>
internal sealed class NetworkCells(FlowDirection flow, UpstreamArea upstream, StreamRule rule, List<Reach> reaches)
{
    private readonly Lazy<BitArray> drawnCells = new(() => Mark(reaches, flow.Grid.Length));

    public FlowDirection Flow => flow;

    public UpstreamArea Upstream => upstream;

    public StreamRule Rule => rule;

    public List<Reach> Reaches => reaches;

    /// <summary>The flood from which the network was drawn, if there is one.</summary>
    public FloodResult? Flood { get; init; }

    /// <summary>The weighted accumulation to which the threshold applies, if there is one.</summary>
    public FlowAccumulation? Weighting { get; init; }

    /// <summary>The steps before the streams were drawn.</summary>
    public Lineage Source => Weighting?.Lineage ?? flow.Lineage;

    /// <summary>Where heads go by area, any cell that meets the threshold counts, even one that was pruned.</summary>
    public bool IsStream(int cell) =>
        rule.Heads == StreamHeads.Area ? upstream.Meets(cell, rule.Threshold) : drawnCells.Value[cell];

    private static BitArray Mark(List<Reach> reaches, int length)
    {
        var marks = new BitArray(length);
        foreach (int cell in reaches.SelectMany(reach => reach.Cells))
            marks[cell] = true;
        return marks;
    }
}
