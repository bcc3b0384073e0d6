using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;
using static Drainage.Flooding.Spilling.DepressionHierarchy;

namespace Drainage.Flooding.Spilling;

/// <summary>Leads the water of each full hollow from its pit over its saddle, by turning that path around.</summary>
internal static class SpillRoutes
{
    /// <summary>
    /// The saddles in use join the catchments into trees, which are taken apart from their leaves. What is left of
    /// each is the outside, or one pit of a pool that does not spill.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Open(FlowGraph graph, Labels catchments, DepressionHierarchy tree, Pouring water, Work work)
    {
        // Once a catchment has one saddle left, the exclusive or of all its saddles names it.
        int[] counts = new int[tree.Catchments], saddles = new int[tree.Catchments];
        for (int hollow = 1; hollow < tree.Count; hollow++)
        {
            bool isSecondOfPair = water.IsMerged(hollow) && tree[hollow].Sibling < hollow;
            if (water.IsFull(hollow) && !isSecondOfPair)
                Count(hollow, +1);
        }

        foreach (int end in Ends(catchments, tree, water))
            counts[end] = int.MaxValue;

        for (int first = 1; first < tree.Catchments; first++)
        {
            work.Poll(first);
            int catchment = first;
            while (catchment != Outside && counts[catchment] == 1)
            {
                int hollow = saddles[catchment];
                var (from, to) = (tree[hollow].SpillPoint, tree[hollow].Beyond);
                if (catchments[from] != catchment)
                    (from, to) = (to, from);
                Reverse(graph, from, to);
                Count(hollow, -1);
                catchment = catchments[to];
            }
        }

        [MethodImpl(Compile.Inline)]
        void Count(int hollow, int change)
        {
            foreach (int cell in (ReadOnlySpan<int>)[tree[hollow].SpillPoint, tree[hollow].Beyond])
            {
                counts[catchments[cell]] += change;
                saddles[catchments[cell]] ^= hollow;
            }
        }
    }

    /// <summary>One catchment of each pool that does not spill, and each that is dry.</summary>
    private static IEnumerable<int> Ends(Labels catchments, DepressionHierarchy tree, Pouring water)
    {
        for (int hollow = 1; hollow < tree.Count; hollow++)
        {
            if (hollow < tree.Catchments && !water.IsFull(hollow))
                yield return hollow;
            else if (water.IsMerged(hollow) && !water.IsFull(tree[hollow].Parent) && hollow < tree[hollow].Sibling)
                yield return catchments[tree[hollow].SpillPoint];
        }
    }

    /// <summary>Points a cell at its neighbour, and each cell on its old way to the pit at the one before.</summary>
    [MethodImpl(Compile.Inline)]
    private static void Reverse(FlowGraph graph, int cell, int neighbour)
    {
        byte direction = (byte)Array.IndexOf(graph.Grid.Offsets, neighbour - cell);
        while (true)
        {
            byte old = graph.Directions[cell];
            graph.Directions[cell] = direction;
            if (old >= Direction.Count)
                return;
            cell += graph.Grid.Offsets[old];
            direction = Direction.Opposite(old);
        }
    }
}
