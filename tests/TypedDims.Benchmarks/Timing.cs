using System.Diagnostics;
using System.Runtime;

namespace TypedDims.Benchmarks;

/// <summary>The mean time of one call, and what it allocates.</summary>
internal sealed record Measured(double Milliseconds, long Bytes);

/// <summary>
/// Times a function as a plain program runs it. Results are dropped and no collection is forced, so a run of calls pays
/// for the collections that it causes. <c>Memory/peer.py</c> ends its runs by the same rule.
/// </summary>
internal static class Timing
{
    // A run has this many calls and milliseconds at least, unless its calls are so slow that it reaches the longest.
    private const int FewestCalls = 4;
    private const int ShortestRun = 150;
    public const int LongestRun = 300;

    // The JIT optimises a method in two rounds, each after a pause of 100 ms and 30 calls. A function that is too slow
    // for so many in the short warm-up spends its time in loops, which are optimised as they run. A faster one is
    // called until the JIT has been quiet for longer than its pause.
    private const int ShortWarmUp = 50;
    private const int CallsToOptimise = 30;
    private const int QuietTime = 220;
    private const int LongestWarmUp = 1500;

    /// <summary>The median milliseconds of a function's first nine calls, with no warm-up.</summary>
    public static double OfFirstCalls(Action function) =>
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
    public static Measured Of(Func<object> function, int warmUpCalls = 1)
    {
        WarmUp(function, warmUpCalls);
        return OfRun(function);
    }

    /// <summary>Times a run of calls with no warm-up.</summary>
    public static Measured OfRun(Func<object> function)
    {
        long bytesBefore = GC.GetTotalAllocatedBytes(precise: true);
        var clock = Stopwatch.StartNew();
        long calls = 0;
        do
        {
            // The clock is read ever more seldom, since a reading costs as much as the fastest calls.
            long batch = 1 + (calls / 8);
            for (long call = 0; call < batch; call++)
            {
                function();
            }

            calls += batch;
        } while (clock.ElapsedMilliseconds < (calls < FewestCalls ? LongestRun : ShortestRun));

        double milliseconds = clock.Elapsed.TotalMilliseconds;
        return new(milliseconds / calls, (GC.GetTotalAllocatedBytes(precise: true) - bytesBefore) / calls);
    }

    private static void WarmUp(Func<object> function, int fewestCalls)
    {
        var clock = Stopwatch.StartNew();
        int calls = 0;
        for (; calls < fewestCalls || clock.ElapsedMilliseconds < ShortWarmUp; calls++)
        {
            function();
        }

        var quiet = Stopwatch.StartNew();
        long compiled = JitInfo.GetCompiledMethodCount();
        while (
            calls >= CallsToOptimise
            && quiet.ElapsedMilliseconds < QuietTime
            && clock.ElapsedMilliseconds < LongestWarmUp
        )
        {
            function();
            if (JitInfo.GetCompiledMethodCount() != compiled)
            {
                compiled = JitInfo.GetCompiledMethodCount();
                quiet.Restart();
            }
        }
    }
}
