using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Networks;

/// <summary>Cuts stream cells into reaches, numbered upward from each mouth (Mao et al. 2014).</summary>
internal static class ReachTracer
{
    /// <summary>A reach comes after the one that it flows into, and the largest of those that meet comes first.</summary>
    [MethodImpl(Compile.Hot)]
    public static List<Reach> Trace(FlowGraph graph, bool[] isStream, Func<int, long> contributing, Work work)
    {
        var reaches = new List<Reach>();
        var pending = new Queue<(int End, int Donor, int To, bool Alone)>();
        var path = new List<int>();
        int[] donors = new int[Direction.Count];
        for (int mouth = 0, skip; (skip = isStream.AsSpan(mouth).IndexOf(true)) >= 0; mouth++)
        {
            mouth += skip;
            if (graph.HasReceiver(mouth) && isStream[graph.Receiver(mouth)])
                continue;
            for (Branch(mouth, FindDonors(graph, isStream, mouth, donors), to: -1); pending.TryDequeue(out var next);)
            {
                work.ThrowIfStopped();
                path.Clear();
                path.Add(next.End);
                path.Add(next.Donor);
                int count;
                while ((count = FindDonors(graph, isStream, path[^1], donors)) == 1)
                    path.Add(donors[0]);
                Branch(path[^1], count, reaches.Count);
                path.Reverse();
                reaches.Add(new([.. path], next.To, next.Alone));
            }
        }

        return reaches;

        void Branch(int junction, int count, int to)
        {
            if (count == 0)
                return;
            foreach (int donor in donors.Take(count).OrderByDescending(contributing))
                pending.Enqueue((junction, donor, to, count == 1));
        }
    }

    [MethodImpl(Compile.Hot)]
    public static double Length(FlowGraph graph, Reach reach)
    {
        double metres = 0;
        foreach (int cell in reach.Cells.AsSpan(..^1))
            metres += graph.StepLength(cell);
        return metres;
    }

    [MethodImpl(Compile.Hot)]
    private static int FindDonors(FlowGraph graph, bool[] isStream, int cell, int[] donors)
    {
        int count = 0;
        for (int direction = 0; direction < Direction.Count; direction++)
        {
            int neighbour = donors[count] = cell + graph.Grid.Offsets[direction];
            count += isStream[neighbour] & graph.ReceivesFrom(cell, direction) ? 1 : 0;
        }

        return count;
    }
}
