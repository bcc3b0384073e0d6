using Drainage.Execution;
using Drainage.Routing;

namespace Drainage.Basins;

/// <summary>Where water leaves a region for good. All that drains into it passes one of these cells.</summary>
internal static class Exits
{
    /// <param name="region">In raster order.</param>
    [MethodImpl(Compile.Hot)]
    public static List<int> Of(int[] region, FlowGraph graph)
    {
        var exits = new List<int>();
        var comesBack = new Dictionary<int, bool>();
        var path = new List<int>();
        foreach (int cell in region)
        {
            if (graph.IsInside(cell) && !(graph.HasReceiver(cell) && Returns(graph.Receiver(cell))))
                exits.Add(cell);
        }

        return exits;

        // Follows the water until it meets the region, an outlet, or a cell that was followed before.
        bool Returns(int cell)
        {
            path.Clear();
            while (!IsWithin(cell) && !comesBack.ContainsKey(cell) && graph.HasReceiver(cell))
            {
                path.Add(cell);
                cell = graph.Receiver(cell);
            }

            bool returns = IsWithin(cell) || comesBack.GetValueOrDefault(cell);
            foreach (int passed in path)
                comesBack[passed] = returns;
            return returns;
        }

        bool IsWithin(int cell) => Array.BinarySearch(region, cell) >= 0;
    }
}
