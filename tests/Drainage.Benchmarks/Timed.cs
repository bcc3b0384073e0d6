namespace Drainage.Benchmarks;

/// <summary>What a job gave, and how long it took.</summary>
internal readonly record struct Timed<T>(T Result, double Seconds);
