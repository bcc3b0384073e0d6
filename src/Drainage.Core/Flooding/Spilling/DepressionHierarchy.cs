using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding.Spilling;

/// <summary>
/// The pit catchments, joined by rising saddles into trees of hollows (Barnes, Callaghan and Wickert 2020). Hollow 0
/// is the outside, the catchments follow, and each later hollow is two earlier ones that have run together.
/// </summary>
internal sealed class DepressionHierarchy
{
    public const int Outside = 0;

    private readonly Hollow[] hollows;

    /// <param name="catchments">Found along directions, so that their saddles name cells.</param>
    public DepressionHierarchy(PitCatchments catchments, Work work)
    {
        Catchments = Count = catchments.Count;
        hollows = HugePages.Allocate<Hollow>(2 * Count);
        hollows.AsSpan(0, Count).Clear();
        hollows[Outside].Rim = float.PositiveInfinity;
        Join(new SpillGraph(Count, catchments.Saddles).LowestFirst, catchments.Labels, work);
        AddShortcuts();
    }

    public int Catchments { get; }

    public int Count { get; private set; }

    public ref readonly Hollow this[int hollow] => ref hollows[hollow];

    /// <summary>The smallest hollow that holds a height in a catchment; the outside if none does.</summary>
    [MethodImpl(Compile.Inline)]
    public int Holding(int catchment, float height)
    {
        Hollow[] all = hollows;
        if (height >= all[catchment].HighestRim)
            return Outside;
        int hollow = catchment;
        while (all[hollow].Rim <= height)
        {
            int shortcut = all[hollow].Shortcut;
            hollow = all[shortcut].Rim <= height ? shortcut : all[hollow].Parent;
        }

        return hollow;
    }

    /// <summary>Kruskal's algorithm. All that has met the outside is one set with it.</summary>
    [MethodImpl(Compile.Hot)]
    private void Join(Saddle[] lowestFirst, Labels labels, Work work)
    {
        var sets = new DisjointSets(Catchments);
        int[] tops = [.. Enumerable.Range(0, Catchments)];
        for (int index = 0; index < lowestFirst.Length; index++)
        {
            work.Poll(index);
            var (height, from, to) = lowestFirst[index];
            int near = sets.Find(labels[from]), far = sets.Find(labels[to]);
            if (near == far)
                continue;

            int parent = near == Outside || far == Outside ? Outside : Count;
            if (near != Outside)
                SetRim(tops[near], height, from, to, parent, sibling: tops[far]);
            if (far != Outside)
                SetRim(tops[far], height, to, from, parent, sibling: tops[near]);
            sets.Join(near, far);
            tops[Math.Min(near, far)] = parent;
            Count += parent == Outside ? 0 : 1;
        }
    }

    [MethodImpl(Compile.Inline)]
    private void SetRim(int hollow, float rim, int lip, int beyond, int parent, int sibling) =>
        hollows[hollow] = new() { Rim = rim, SpillPoint = lip, Beyond = beyond, Parent = parent, Sibling = sibling };

    /// <summary>
    /// Jump pointers (Myers 1983): a noisy lake bed makes a chain of thousands of hollows, and these cross it in
    /// logarithmic time.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void AddShortcuts()
    {
        int[] depths = new int[Count];
        hollows[Outside].HighestRim = float.NegativeInfinity;
        for (int index = Count - 1; index > Outside; index--)
        {
            ref Hollow hollow = ref hollows[index];
            int parent = hollow.Parent, once = hollows[parent].Shortcut, twice = hollows[once].Shortcut;
            depths[index] = depths[parent] + 1;
            hollow.Shortcut = depths[parent] - depths[once] == depths[once] - depths[twice] ? twice : parent;
            hollow.HighestRim = parent == Outside ? hollow.Rim : hollows[parent].HighestRim;
        }
    }

    public struct Hollow
    {
        /// <summary>The height at which it spills, and that at which the largest hollow around it does.</summary>
        public float Rim, HighestRim;

        /// <summary>The neighbouring cells from which, and to which, it spills.</summary>
        public int SpillPoint, Beyond;

        /// <summary>What it becomes when it and its sibling are full. Both are the outside for a whole tree.</summary>
        public int Parent, Sibling;

        /// <summary>A hollow further up its tree.</summary>
        public int Shortcut;
    }
}
