namespace Drainage.Tiling.Runs;

/// <summary>
/// A part of the work, most often one step for each tile or one for all. A step reads and writes only files, and
/// is safe to repeat.
/// </summary>
internal sealed record Stage(string Name, int Steps, Action<int, Work> Run);
