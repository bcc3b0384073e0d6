namespace Drainage.Execution;

internal static class Compile
{
    /// <summary>A cmdlet often runs once, so its loops skip tiered compilation and start optimised.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
