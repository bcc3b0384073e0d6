using Drainage.Execution;

namespace Drainage.Grids;

/// <summary>Union-find in which the smallest member names its set.</summary>
internal readonly struct DisjointSets(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    [MethodImpl(Compile.Inline)]
    public int Find(int member)
    {
        int[] parent = parents;
        while (parent[member] != member)
        {
            int grandparent = parent[parent[member]];
            parent[member] = grandparent;
            member = grandparent;
        }

        return member;
    }

    [MethodImpl(Compile.Inline)]
    public void Join(int a, int b)
    {
        int setOfA = Find(a);
        int setOfB = Find(b);
        parents[Math.Max(setOfA, setOfB)] = Math.Min(setOfA, setOfB);
    }
}
