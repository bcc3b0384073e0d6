using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Carving;

/// <summary>
/// Lowers each receiver, where it must, to one epsilon step below its donors. Across a flat the longest path is cut
/// deepest, so the banks slope to the centre line and the centre line slopes to the outlet, in a shallow V.
/// </summary>
/// <param name="level">Where given, a receiver is lowered only if these heights are equal for it and its donor.</param>
internal readonly struct FlowCut(float[] heights, float[]? level) : IFlow
{
    /// <summary>Cuts in place. Sinks stay as they are, so the cells that lead to them are raised instead.</summary>
    public static void Apply(Surface surface, FlowGraph graph, float[]? level, Work work)
    {
        float[] heights = surface.Heights;
        float[] sinkHeights = Array.ConvertAll(surface.Sinks, sink => heights[sink]);
        var cut = new FlowCut(heights, level);
        graph.Sweep(cut, work);
        for (int index = 0; index < sinkHeights.Length; index++)
            heights[surface.Sinks[index]] = sinkHeights[index];
        cut.RaiseAbove(new(surface.Sinks), graph, work);
    }

    [MethodImpl(Compile.Inline)]
    public void Pass(int cell, int receiver)
    {
        if (!Applies(cell, receiver))
            return;
        int step = EpsilonGradient.Of(heights[cell]);
        if (EpsilonGradient.Of(heights[receiver]) >= step)
            heights[receiver] = EpsilonGradient.Height(step - 1);
    }

    [MethodImpl(Compile.Inline)]
    private bool Applies(int cell, int receiver) => level is null || level[cell] == level[receiver];

    private void RaiseAbove(Stack<int> pending, FlowGraph graph, Work work)
    {
        int turn = 0;
        while (pending.TryPop(out int cell))
        {
            turn++;
            work.Poll(turn);
            for (int direction = 0; direction < Direction.Count; direction++)
            {
                int donor = cell + graph.Grid.Offsets[direction];
                if (!graph.ReceivesFrom(cell, direction) || !Applies(donor, cell) || heights[donor] > heights[cell])
                    continue;
                heights[donor] = EpsilonGradient.Height(EpsilonGradient.Of(heights[cell]) + 1);
                pending.Push(donor);
            }
        }
    }
}
