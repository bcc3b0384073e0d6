using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Routing;

/// <summary>For directions that another program made, which may lead off the land or run in a loop.</summary>
internal static class GraphRepair
{
    /// <summary>Makes an outlet, in place, of each cell that points at an outside one.</summary>
    public static void EndAtOutside(FlowGraph graph)
    {
        for (int cell = 0; cell < graph.Directions.Length; cell++)
        {
            if (graph.HasReceiver(cell) && !graph.IsInside(graph.Receiver(cell)))
                graph.Directions[cell] = Direction.Outlet;
        }
    }

    /// <summary>The first cell that lies on a loop, if there is one.</summary>
    public static int? FindLoop(FlowGraph graph, Work work)
    {
        byte[] waiting = graph.Sweep(default(Nothing), work);
        for (int cell = 0; cell < waiting.Length; cell++)
        {
            if (waiting[cell] > 0 && graph.HasReceiver(cell))
                return cell;
        }

        return null;
    }

    private readonly struct Nothing : IFlow
    {
        public void Pass(int cell, int receiver)
        {
        }
    }
}
