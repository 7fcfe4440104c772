using System.Diagnostics;
using System.Runtime;

namespace TypedDims;

/// <summary>
/// Asks for a garbage collection before a large result, so that it can take the memory of results that were dropped.
/// Left alone, the runtime gives it fresh pages, whose first touch costs several times the computation.
/// </summary>
internal sealed class MemoryReuse
{
    // Smaller arrays come from the young generation, whose memory the runtime reuses by itself.
    private const int LargeObjectBytes = 85_000;

    // Fresh pages of this size take a few milliseconds, so less would not repay even the quickest collection.
    private const long WorthwhileBytes = 16 << 20;

    // A collection gets through about this many bytes of small, linked objects in a millisecond.
    private const double BytesPerMillisecond = 1 << 20;

    private const int SmallObjectGenerations = 3;

    private readonly Lock _turn = new();
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly PauseBudget _budget = new();
    private long _bytesSinceCollection;

    public static MemoryReuse OfProcess { get; } = new();

    /// <inheritdoc cref="DimSettings.MaxCollectionPause"/>
    public static TimeSpan LongestPause { get; set; } = TimeSpan.FromMilliseconds(20);

    public void BeforeAllocating(long bytes)
    {
        if (bytes < LargeObjectBytes || LongestPause == TimeSpan.Zero)
        {
            return;
        }

        lock (_turn)
        {
            if (_bytesSinceCollection >= WorthwhileBytes && _budget.HasTimeAt(_clock.Elapsed))
            {
                _bytesSinceCollection = 0;
                CollectIfBrief();
            }

            _bytesSinceCollection += bytes;
        }
    }

    private void CollectIfBrief()
    {
        // In any other mode the host has asked not to be stopped.
        if (GCSettings.LatencyMode is not (GCLatencyMode.Interactive or GCLatencyMode.Batch))
        {
            return;
        }

        if (SmallObjectBytes() / BytesPerMillisecond > LongestPause.TotalMilliseconds)
        {
            return;
        }

        long before = GC.GetTotalMemory(forceFullCollection: false);
        var start = _clock.Elapsed;
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: false);
        _budget.Spend(_clock.Elapsed - start, before - GC.GetTotalMemory(forceFullCollection: false));
    }

    // As of the last collection of any kind. Large arrays of numbers cost a collection nothing.
    private static long SmallObjectBytes()
    {
        long bytes = 0;
        foreach (var generation in GC.GetGCMemoryInfo().GenerationInfo[..SmallObjectGenerations])
        {
            bytes += generation.SizeAfterBytes - generation.FragmentationAfterBytes;
        }

        return bytes;
    }
}
