using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace TypedDims.Benchmarks;

/// <summary>The median time of one call, and what it allocates.</summary>
internal sealed record Measured(double Milliseconds, long Bytes);

/// <summary>
/// Measures one function at a time with BenchmarkDotNet, in this process, so that the large inputs are made once.
/// </summary>
public class Timing
{
    private const int SlowMilliseconds = 400;

    private static Func<object> _function;

    private readonly Func<object> _subject = _function;

    [Benchmark]
    public object Call() => _subject();

    /// <summary>
    /// The median milliseconds of a function's first nine calls, which BenchmarkDotNet would spend warming up.
    /// </summary>
    internal static double OfFirstCalls(Action function) =>
        Enumerable
            .Range(0, 9)
            .Select(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                function();
                return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            })
            .Order()
            .ElementAt(4);

    /// <param name="warmUpCalls">
    /// The least number of calls before measuring. A long loop in a user's method takes some sixty to be fully
    /// optimised.
    /// </param>
    internal static Measured Of(Func<object> function, int warmUpCalls = 1)
    {
        // Until the JIT has had its second look at the code.
        var clock = Stopwatch.StartNew();
        int calls = 0;
        for (; calls < warmUpCalls || clock.ElapsedMilliseconds < SlowMilliseconds; calls++)
        {
            function();
        }

        _function = function;
        var job = Job
            .Default.WithToolchain(InProcessNoEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(100))
            .WithMinInvokeCount(1)
            .WithUnrollFactor(1)
            .WithWarmupCount(1)
            .WithIterationCount(calls == 1 ? 3 : 7)
            .WithEvaluateOverhead(false);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(NullLogger.Instance)
            .WithOptions(ConfigOptions.DisableLogFile);
        var summary = BenchmarkRunner.Run<Timing>(config);
        return summary.Reports is [{ Success: true } report]
            ? new(
                report.ResultStatistics.Median / 1e6,
                report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0
            )
            : throw new InvalidOperationException(
                $"BenchmarkDotNet did not run. Is this a Release build? {string.Join(' ', summary.ValidationErrors.Select(error => error.Message))}"
            );
    }
}
