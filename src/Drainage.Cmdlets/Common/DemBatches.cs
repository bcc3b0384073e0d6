using System.Runtime.CompilerServices;

namespace Drainage.Cmdlets;

/// <summary>The objects of one DEM that go into one output.</summary>
internal sealed class Batch<T>
{
    public List<T> Items { get; } = [];

    public T First => Items[0];

    /// <summary>Where an earlier part of this batch went; the whole now replaces it.</summary>
    public string? Target { get; set; }
}

/// <summary>
/// Groups piped objects by DEM. A batch is written as soon as the next DEM begins, and is then held only
/// weakly, so a folder of DEMs does not pile up in memory. If a DEM comes back, as after Sort-Object, its
/// batch waits for the end and is written again whole.
/// </summary>
internal sealed class DemBatches<T>(Action<Batch<T>> write)
{
    private readonly ConditionalWeakTable<Grid, Batch<T>> seen = [];
    private readonly List<Batch<T>> returned = [];
    private Batch<T>? current;

    public void Add(Grid dem, T item)
    {
        Batch<T> batch = seen.GetOrCreateValue(dem);
        if (batch != current)
        {
            WriteCurrent();
            if (batch.Items.Count > 0 && !returned.Contains(batch))
                returned.Add(batch);
            current = batch;
        }

        batch.Items.Add(item);
    }

    public void Finish()
    {
        WriteCurrent();
        returned.ForEach(write);
    }

    private void WriteCurrent()
    {
        if (current is not null && !returned.Contains(current))
            write(current);
    }
}
