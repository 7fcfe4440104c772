namespace TypedDims;

/// <summary>A quantile of each segment of a lane.</summary>
internal static class Quantiles
{
    // When windows lie farther apart than this, selecting afresh in each is cheaper than following every step.
    private const int LongestStride = 8;

    // Lanes that are sorted side by side cost a step for each value in a window, and beyond these lengths more than a
    // lane by itself. A segment is sorted whole, and a window only kept so.
    private const int ShortWindow = 256;
    private const int ShortSegment = 48;

    public static Strided<T> Run<T>(FoldJob<T> job, double q, Func<T> noData)
        where T : INumber<T>
    {
        if (!SuitsVectors(job))
        {
            return LaneMapping.RunSegments(job, segments => Kernel(segments, q, job.Quorum, noData), Caller.Library);
        }

        var result = Strided<T>.Allocate(job.Layout.ResultShape(job.Source.Shape));
        LanePieces.FoldWindows(job, result, (part, results, wanted) =>
            PanelFolding<T, T>.RunPanels(part, () => new QuantileFold<T>(q), results, wanted)
        );
        return result;
    }

    private static bool SuitsVectors<T>(FoldJob<T> job)
    {
        if (!Arithmetic.IsFloatingVector<T>() || !Vector.IsHardwareAccelerated || job.Segments.OnlyGrow)
        {
            return false;
        }

        int most = OverlapClosely(job.Segments) ? ShortWindow : ShortSegment;
        return job.Segments.UsualLength <= most && job.Segments.Longest <= 2 * most;
    }

    private static bool OverlapClosely(Segments segments) =>
        segments is { Slides: true, Count: > 1 }
        && segments.Range(segments.Count - 1).End - segments.Range(0).End <= (long)LongestStride * segments.Count;

    private static LaneKernel<T, T> Kernel<T>(Segments segments, double q, Quorum quorum, Func<T> noData)
        where T : INumber<T> =>
        OverlapClosely(segments) ? (lane, results) => Slide(lane, results, segments, q, quorum, noData)
        : VectorSelection<T>.IsSupported ? (lane, results) => Select(lane, results, segments, q, quorum)
        : LaneMapping.PerSegment<T, T>(segments, quorum, values => OrderStatistics.Quantile(values, q), noData);

    [MethodImpl(Jit.Hot)]
    private static void Select<T>(ReadOnlySpan<T> lane, Span<T> results, Segments segments, double q, Quorum quorum)
        where T : INumber<T>
    {
        using var buffer = new Scratch<T>(lane.Length + Rows.Slack);
        for (int segment = 0; segment < segments.Count; segment++)
        {
            var (start, end) = segments.Range(segment);
            var work = buffer.Span[..(end - start + Rows.Slack)];
            segments.CopySteps(lane, start, work[..^Rows.Slack]);
            results[segments.OutputOf(segment)] = VectorSelection<T>.Quantile(work, q, quorum.Of(end - start));
        }
    }

    private static void Slide<T>(
        ReadOnlySpan<T> lane,
        Span<T> results,
        Segments segments,
        double q,
        Quorum quorum,
        Func<T> noData
    )
        where T : INumber<T>
    {
        using var ranks = new SlidingRanks<T>(segments, q, quorum, noData);
        ranks.Run(lane, results);
    }
}
