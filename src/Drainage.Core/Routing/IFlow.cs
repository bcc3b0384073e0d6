namespace Drainage.Routing;

/// <summary>Something carried down the flow graph.</summary>
internal interface IFlow
{
    /// <summary>Called once for each cell that has a receiver, after all of that cell's own donors.</summary>
    void Pass(int cell, int receiver);
}
