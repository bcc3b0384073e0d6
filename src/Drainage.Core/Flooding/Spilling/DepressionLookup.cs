using Drainage.Execution;
using static Drainage.Flooding.Spilling.DepressionHierarchy;

namespace Drainage.Flooding.Spilling;

/// <summary>
/// Finds the depression that holds a cell, by jump pointers (Myers 1983). A noisy lake bed makes a chain of thousands
/// of nested depressions, and the pointers cross it in logarithmic time.
/// </summary>
internal sealed class DepressionLookup
{
    private readonly DepressionHierarchy hierarchy;

    /// <summary>For each depression, an ancestor that a search may jump to.</summary>
    private readonly int[] shortcuts;

    /// <summary>For each depression, the spill level of the largest one that contains it.</summary>
    private readonly float[] topLevels;

    [MethodImpl(Compile.Hot)]
    public DepressionLookup(DepressionHierarchy hierarchy)
    {
        this.hierarchy = hierarchy;
        shortcuts = new int[hierarchy.Count];
        topLevels = new float[hierarchy.Count];
        topLevels[Outside] = float.NegativeInfinity;
        int[] depths = new int[hierarchy.Count];
        for (int index = hierarchy.Count - 1; index > Outside; index--)
        {
            int parent = hierarchy[index].Parent, once = shortcuts[parent], twice = shortcuts[once];
            depths[index] = depths[parent] + 1;
            shortcuts[index] = depths[parent] - depths[once] == depths[once] - depths[twice] ? twice : parent;
            topLevels[index] = parent == Outside ? hierarchy[index].SpillLevel : topLevels[parent];
        }
    }

    /// <summary>
    /// The smallest depression over a catchment whose spill level is above a height; the outside if there is none.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public int Holding(int catchment, float height)
    {
        if (height >= topLevels[catchment])
            return Outside;
        int depression = catchment;
        while (hierarchy[depression].SpillLevel <= height)
        {
            int shortcut = shortcuts[depression];
            depression = hierarchy[shortcut].SpillLevel <= height ? shortcut : hierarchy[depression].Parent;
        }

        return depression;
    }
}
