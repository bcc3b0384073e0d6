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
            member = parent[member] = parent[parent[member]];
        return member;
    }

    [MethodImpl(Compile.Inline)]
    public void Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }
}
