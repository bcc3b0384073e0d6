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

    private readonly Depression[] depressions;

    /// <param name="catchments">Found along directions, so that their saddles name cells.</param>
    public DepressionHierarchy(PitCatchments catchments, Work work)
    {
        Catchments = Count = catchments.Count;
        depressions = HugePages.Allocate<Depression>(2 * Count);
        depressions.AsSpan(0, Count).Clear();
        depressions[Outside].SpillLevel = float.PositiveInfinity;
        Join(new SpillGraph(Count, catchments.Saddles).LowestFirst, catchments.Labels, work);
        AddShortcuts();
    }

    public int Catchments { get; }

    public int Count { get; private set; }

    public ref readonly Depression this[int depression] => ref depressions[depression];

    /// <summary>The smallest hollow that holds a height in a catchment; the outside if none does.</summary>
    [MethodImpl(Compile.Inline)]
    public int Holding(int catchment, float height)
    {
        Depression[] all = depressions;
        if (height >= all[catchment].TopSpillLevel)
            return Outside;
        int depression = catchment;
        while (all[depression].SpillLevel <= height)
        {
            int shortcut = all[depression].Shortcut;
            depression = all[shortcut].SpillLevel <= height ? shortcut : all[depression].Parent;
        }

        return depression;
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
                SetSpill(tops[near], height, from, to, parent, sibling: tops[far]);
            if (far != Outside)
                SetSpill(tops[far], height, to, from, parent, sibling: tops[near]);
            sets.Join(near, far);
            tops[Math.Min(near, far)] = parent;
            Count += parent == Outside ? 0 : 1;
        }
    }

    [MethodImpl(Compile.Inline)]
    private void SetSpill(int depression, float level, int spillPoint, int target, int parent, int sibling) =>
        depressions[depression] = new()
        {
            SpillLevel = level,
            SpillPoint = spillPoint,
            SpillTarget = target,
            Parent = parent,
            Sibling = sibling,
        };

    /// <summary>
    /// Jump pointers (Myers 1983): a noisy lake bed makes a chain of thousands of hollows, and these cross it in
    /// logarithmic time.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void AddShortcuts()
    {
        int[] depths = new int[Count];
        depressions[Outside].TopSpillLevel = float.NegativeInfinity;
        for (int index = Count - 1; index > Outside; index--)
        {
            ref Depression depression = ref depressions[index];
            int parent = depression.Parent, once = depressions[parent].Shortcut, twice = depressions[once].Shortcut;
            depths[index] = depths[parent] + 1;
            depression.Shortcut = depths[parent] - depths[once] == depths[once] - depths[twice] ? twice : parent;
            depression.TopSpillLevel = parent == Outside ? depression.SpillLevel : depressions[parent].TopSpillLevel;
        }
    }

    public struct Depression
    {
        /// <summary>The height at which it spills, and that at which the largest hollow around it does.</summary>
        public float SpillLevel, TopSpillLevel;

        /// <summary>The neighbouring cells from which, and to which, it spills.</summary>
        public int SpillPoint, SpillTarget;

        /// <summary>What it becomes when it and its sibling are full. Both are the outside for a whole tree.</summary>
        public int Parent, Sibling;

        /// <summary>A hollow further up its tree.</summary>
        public int Shortcut;
    }
}
