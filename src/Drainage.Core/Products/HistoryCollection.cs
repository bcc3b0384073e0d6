using System.Collections.ObjectModel;

namespace Drainage;

/// <summary>The steps that made a product, oldest first. As text, such as a cell of a CSV, it is a pipeline.</summary>
public sealed class HistoryCollection : ReadOnlyCollection<string>
{
    internal HistoryCollection(IList<string> steps)
        : base(steps)
    {
    }

    /// <summary>The count, by the name that an array gives it.</summary>
    public int Length => Count;

    public override string ToString() => string.Join(" | ", this);
}
