using Drainage.Tiling.Layout;

namespace Drainage.Tiling.Steps.Floods;

/// <summary>
/// The flats of a tile that it cannot cross alone: those on its rim, and all that water from there may run to.
/// </summary>
internal sealed class DeferredFlats
{
    private readonly TileFrame frame;
    private readonly Surface filled;

    /// <summary>As they are in the whole grid, up to the halo.</summary>
    private readonly byte[] descent;
    private readonly Components flats;

    /// <summary>For each cell, the flat or halo cell that it runs to; and for the cells of flats, which flat.</summary>
    private readonly Labels destinations, flatOf;

    /// <summary>Where each deferred flat, and each of their runs by its first cell, begins among the deferred cells.</summary>
    private readonly OrderedDictionary<int, int> firstPlaces = [];
    private readonly Dictionary<int, int> runStarts = [];
    private int cells;

    /// <param name="slopes">With nothing flowing out of the margin.</param>
    public DeferredFlats(TileFrame frame, Surface filled, byte[] descent, FlowGraph slopes, Work work)
    {
        this.frame = frame;
        this.filled = filled;
        this.descent = descent;
        flats = Components.Of(frame.Grid, slopes.Directions, Direction.Undecided, work);
        flatOf = Labels.Empty(frame.Grid, work);
        for (int flat = 0; flat < flats.Count; flat++)
            flatOf.Set(flats[flat], flat + 1);
        destinations = slopes.LabelUpstream(MarkEnds, work);

        RimDestinations = frame.Summarise(DestinationOf, Destination.Nowhere);
        for (int part = 0; part < firstPlaces.Count; part++)
            Describe(part);

        void MarkEnds(Labels labels)
        {
            foreach (int cell in slopes.Directions.CellsWith(Direction.Undecided).Concat(frame.Halo))
                labels[cell] = cell;
        }
    }

    public Destination[] RimDestinations { get; }

    public List<Run[]> Runs { get; } = [];

    public List<FlatPart> Parts { get; } = [];

    public List<FlatOutlet> Outlets { get; } = [];

    /// <summary>In the order of their places.</summary>
    public IEnumerable<int> Cells => Runs.SelectMany(runs => runs).SelectMany(run => run.Cells);

    /// <summary>Holds the flat that a cell runs to, if there is one.</summary>
    private Destination DestinationOf(int start)
    {
        int cell = destinations[start], flat = flatOf[cell] - 1;
        if (cell == 0)
            return Destination.Nowhere;
        if (flat < 0)
            return Destination.Nowhere with { Rim = frame.Rim(cell) };

        if (firstPlaces.TryAdd(flat, cells))
            Number(flat);
        return new(Rim: -1, firstPlaces.IndexOf(flat), PlaceOf(cell));
    }

    private void Number(int flat)
    {
        foreach (Run run in flats[flat])
        {
            runStarts[run.Start] = cells;
            cells += run.Length;
        }
    }

    private int PlaceOf(int cell)
    {
        int start = cell;
        while (flatOf[start - 1] != 0)
            start--;
        return runStarts[start] + cell - start;
    }

    [MethodImpl(Compile.Hot)]
    private void Describe(int part)
    {
        var (index, firstPlace) = firstPlaces.GetAt(part);
        Run[] runs = [.. flats[index]];
        var spillways = new List<Spillway>();
        Spillways.AddThoseOf(new(filled, descent, runs, default, []), landings: null, spillways);
        int firstOutlet = Outlets.Count;
        foreach (int cell in spillways.Select(outlet => outlet.From + frame.Grid.Offsets[outlet.Direction]).Distinct())
            Outlets.Add(new(frame.InWhole(cell), DestinationOf(cell)));

        Window box = frame.Grid.BoxAround(runs).Shift(frame.Window.Row, frame.Window.Column);
        var places = new Run(firstPlace, firstPlace + flats.Size(index));
        Runs.Add(runs);
        Parts.Add(new(box, filled.Heights[runs[0].Start], places, new(firstOutlet, Outlets.Count)));
    }
}
