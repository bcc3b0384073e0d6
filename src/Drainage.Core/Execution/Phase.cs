namespace Drainage.Execution;

/// <summary>Jobs that may run in any order, once those of the phase before are done.</summary>
internal sealed record Phase(int Jobs, Action<int> Run);
