using Drainage.Grids;

namespace Drainage.Depressions;

/// <summary>Connected cells at the height of the sea.</summary>
internal readonly struct SeaComponent(Surface surface, Components patches, int index)
{
    public int Size => patches.Size(index);

    public int[] Cells() => patches.Cells(index);

    public bool HoldsEdge()
    {
        foreach (Run run in patches[index])
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                if (surface.TouchesOutside(cell))
                    return true;
            }
        }

        return false;
    }

    /// <summary>Changes the surface's heights.</summary>
    public void MarkAsSea()
    {
        foreach (Run run in patches[index])
            surface.Heights.AsSpan(run.Start, run.Length).Fill(Surface.SeaMark);
    }
}
