namespace Drainage.Tests;

/// <summary>The rule for lakes, one cell at a time.</summary>
internal static class PlainLakes
{
    /// <summary>The cells of the patches that pass for lakes, before rivers and shores are settled.</summary>
    public static HashSet<int> Find(Surface ground)
    {
        var lakes = new HashSet<int>();
        foreach (float tolerance in (float[])[LevelCells.Ripple, 0])
        {
            HashSet<int> marked = Mark(ground, tolerance, lakes);
            while (marked.Count > 0)
            {
                HashSet<int> patch = TakePatch(ground, marked, tolerance);
                if (IsLake(ground, patch))
                    lakes.UnionWith(patch);
            }
        }

        return lakes;
    }

    private static HashSet<int> Mark(Surface ground, float tolerance, HashSet<int> lakes)
    {
        int stride = ground.Grid.Stride;
        return
        [
            .. from cell in ground.Cells()
               let block = new[] { cell, cell + 1, cell + stride, cell + stride + 1 }
               where block.All(ground.IsInside) && !block.Any(lakes.Contains)
               where block.Max(other => ground.Heights[other]) - block.Min(other => ground.Heights[other]) <= tolerance
               from member in block
               select member,
        ];
    }

    private static HashSet<int> TakePatch(Surface ground, HashSet<int> marked, float tolerance)
    {
        List<int> patch = [marked.First()];
        marked.Remove(patch[0]);
        for (int index = 0; index < patch.Count; index++)
        {
            foreach (int side in (int[])[0, 2, 4, 6])
            {
                int cell = patch[index], next = cell + ground.Grid.Offsets[side];
                if (Math.Abs(ground.Heights[next] - ground.Heights[cell]) <= tolerance && marked.Remove(next))
                    patch.Add(next);
            }
        }

        return [.. patch];
    }

    private static bool IsLake(Surface ground, HashSet<int> patch)
    {
        Grid grid = ground.Grid;
        double[] heights = [.. patch.Select(cell => (double)ground.Heights[cell])];
        double level = heights.Average(), deviation = Math.Sqrt(heights.Average(z => (z - level) * (z - level)));
        var sides = (from cell in patch
                     from side in (int[])[0, 2, 4, 6]
                     where !patch.Contains(cell + grid.Offsets[side])
                     select (cell, side)).ToList();
        double[] rises =
        [
            .. from border in sides
               let row = grid.Row(border.cell) + 4 * Direction.RowStep[border.side]
               let column = grid.Column(border.cell) + 4 * Direction.ColumnStep[border.side]
               where grid.Bounds.Contains(row, column)
               let probe = grid.Cell(row, column)
               where ground.IsInside(probe) && !patch.Contains(probe)
               select ground.Heights[probe] - level,
        ];
        double depth = rises.DefaultIfEmpty().Average() / 4 * (2.0 * patch.Count / sides.Count);
        int spilling = sides.Count(border => ground.Heights[border.cell + grid.Offsets[border.side]] < level - 0.25);
        return patch.Count >= 9
            && !(heights.All(double.IsInteger) && spilling > sides.Count / 6.0)
            && rises.Count(rise => rise < -0.25) <= rises.Length / 4.0
            && depth >= (heights.All(double.IsInteger) ? 5 : 1 + 10 * deviation);
    }
}
