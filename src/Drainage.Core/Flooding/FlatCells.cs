using Drainage.Execution;
using Drainage.Grids;
using Drainage.Routing;

namespace Drainage.Flooding;

/// <summary>A step from a cell of a flat to a cell of the same level that is an outlet or has a way down.</summary>
/// <param name="Place">The flat's cell, counted from its first.</param>
internal readonly record struct WayOut(int Place, int Direction, int Cell);

/// <summary>
/// Gives each cell of a flat a slot, numbered from 1 flat by flat, and finds the slot where the water of every
/// other cell lands.
/// </summary>
internal sealed class FlatCells
{
    private readonly Surface filled;
    private readonly int[] firstSlot;
    private readonly int[] flatOf;

    public FlatCells(Surface filled, Slopes slopes, Work work)
    {
        this.filled = filled;
        Slopes = slopes;
        firstSlot = new int[Count + 1];
        firstSlot[0] = 1;
        for (int flat = 0; flat < Count; flat++)
            firstSlot[flat + 1] = firstSlot[flat] + slopes.Flats.Size(flat);
        flatOf = new int[Slots];
        Landing = slopes.Graph.LabelUpstream(Number, work);
    }

    public Grid Grid => filled.Grid;

    public Slopes Slopes { get; }

    /// <summary>The number of flats.</summary>
    public int Count => Slopes.Flats.Count;

    public int Slots => firstSlot[^1];

    /// <summary>For each cell, its own slot or the one that it runs to; 0 if it runs to an outlet.</summary>
    public Labels Landing { get; }

    public int FirstSlot(int flat) => firstSlot[flat];

    public int Size(int flat) => firstSlot[flat + 1] - firstSlot[flat];

    public int FlatOf(int slot) => flatOf[slot];

    public bool IsOnFlat(int cell) => Slopes.Graph.Directions[cell] == Direction.Undecided;

    /// <param name="found">Room to work in.</param>
    [MethodImpl(Compile.Hot)]
    public WayOut[] WaysOut(int flat, List<WayOut> found)
    {
        found.Clear();
        float[] levels = filled.Heights;
        int[] offsets = Grid.Offsets;
        foreach (Run run in Slopes.Flats[flat])
        {
            for (int cell = run.Start; cell < run.End; cell++)
            {
                for (int direction = 0; direction < Direction.Count; direction++)
                {
                    int neighbour = cell + offsets[direction];
                    if ((levels[neighbour] == levels[cell]) & !IsOnFlat(neighbour))
                        found.Add(new(Landing[cell] - firstSlot[flat], direction, neighbour));
                }
            }
        }

        return [.. found];
    }

    [MethodImpl(Compile.Hot)]
    private void Number(Labels labels)
    {
        int slot = 1;
        for (int flat = 0; flat < Count; flat++)
        {
            foreach (Run run in Slopes.Flats[flat])
            {
                for (int cell = run.Start; cell < run.End; cell++, slot++)
                {
                    labels[cell] = slot;
                    flatOf[slot] = flat;
                }
            }
        }
    }
}
