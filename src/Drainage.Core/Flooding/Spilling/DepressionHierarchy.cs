using Drainage.Depressions;
using Drainage.Execution;
using Drainage.Grids;

namespace Drainage.Flooding.Spilling;

/// <summary>
/// The depression hierarchy of Barnes, Callaghan and Wickert 2020: the pit catchments, merged at their saddles from the
/// lowest up. Depression 0 is the outside, the catchments follow, and each later depression is two earlier ones that
/// have merged.
/// </summary>
internal sealed class DepressionHierarchy
{
    public const int Outside = 0;

    private readonly Depression[] depressions;

    /// <param name="catchments">
    /// The catchments from <see cref="PitCatchments.Along"/>, whose saddles name cells.
    /// </param>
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

    /// <summary>
    /// The smallest depression over a catchment whose spill level is above a height; the outside if there is none.
    /// </summary>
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

    /// <summary>
    /// Merges depressions by Kruskal's algorithm. Every depression that spills to the outside joins the outside's set.
    /// </summary>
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
    /// Adds jump pointers (Myers 1983). A noisy lake bed makes a chain of thousands of nested depressions, and the
    /// pointers cross it in logarithmic time.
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
        /// <summary>The spill level of this depression, and that of the largest depression that contains it.</summary>
        public float SpillLevel, TopSpillLevel;

        /// <summary>The neighbouring cells from which, and to which, the depression spills.</summary>
        public int SpillPoint, SpillTarget;

        /// <summary>
        /// The parent is the depression that this one and its sibling form when both are full. For a top-level
        /// depression, both are the outside.
        /// </summary>
        public int Parent, Sibling;

        /// <summary>An ancestor in the hierarchy, which a search may jump to.</summary>
        public int Shortcut;
    }
}
