namespace Drainage.Tiling.Storage;

/// <summary>The layers that a stage has declared. A declaration covers all the rounds of a layer.</summary>
internal sealed record LayerAccess(string Stage, WorkLayer[] Reads, WorkLayer[] Writes)
{
    /// <summary>An undeclared access is a fault in the list of stages, which no input can cause.</summary>
    public void Require(WorkLayer layer, FileAccess access)
    {
        bool isRead = access == FileAccess.Read;
        foreach (WorkLayer declared in isRead ? Reads : Writes)
        {
            if (declared.Name == layer.Name && declared.GetType() == layer.GetType())
                return;
        }

        throw new InvalidOperationException(
            $"Stage '{Stage}' {(isRead ? "reads" : "writes")} the layer '{layer.Name}', which it does not declare.");
    }
}
