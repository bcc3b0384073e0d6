using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Drainage.Benchmarks;

/// <summary>The stencils on one thread, at each width that this processor has. 32 bits is scalar.</summary>
public class Kernels
{
    private readonly Surface surface = MadeTerrain.Make(601);

    public static IEnumerable<int> Widths =>
        Enum.GetValues<VectorWidth>().Where(width => width <= Work.Widest).Cast<int>();

    [ParamsSource(nameof(Widths))]
    public int Bits { get; set; }

    private Work Work => new() { Width = (VectorWidth)Bits, Threads = 1 };

    public static void Run(string folder)
    {
        Job job = Job.ShortRun
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithToolchain(InProcessEmitToolchain.Instance);
        ManualConfig config = ManualConfig.CreateEmpty()
            .WithArtifactsPath(folder)
            .AddLogger(NullLogger.Instance)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddJob(job);
        MarkdownExporter.Console.ExportToLog(BenchmarkRunner.Run<Kernels>(config), ConsoleLogger.Default);
    }

    [Benchmark]
    public object Steepest() => SteepestDescent.Find(surface, Work);

    [Benchmark]
    public object Mean() => WindowMean.Find(surface, Work);

    [Benchmark]
    public object Slopes() => new Gradient(surface, Work);

    [Benchmark]
    public void Transfer()
    {
        var water = new WaterLayer(surface, 100, Work);
        TransferRule.For(water, Work.Width).Run([TransferRule.LongestRound], Work);
    }
}
