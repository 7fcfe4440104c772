namespace TypedDims;

/// <summary>A quantile of each segment of a lane.</summary>
internal static class Quantiles
{
    // Each step of a sorted window shifts its values. When windows lie farther apart than this, selecting afresh in
    // each is cheaper.
    private const int LongestStride = 8;

    public static LaneKernel<T, T> Kernel<T>(Segments segments, double q, bool skipMissing, Func<T> noData)
        where T : INumber<T> =>
        segments is { Slides: true, Count: > 1 }
        && segments.Range(segments.Count - 1).End - segments.Range(0).End <= (long)LongestStride * segments.Count
            ? (lane, results) => Slide(lane, results, segments, q, skipMissing, noData)
            : LaneMapping.PerSegment<T, T>(
                segments,
                skipMissing,
                values => OrderStatistics.Quantile(values, q),
                noData
            );

    // Neighbouring windows differ by few values, so one sorted window serves them all.
    [MethodImpl(Jit.Hot)]
    private static void Slide<T>(
        Span<T> lane,
        Span<T> results,
        Segments segments,
        double q,
        bool skipMissing,
        Func<T> noData
    )
        where T : INumber<T>
    {
        using var buffer = new Scratch<T>(lane.Length);
        var sorted = buffer.Span;
        for (var (segment, count, left, entered) = (0, 0, 0, 0); segment < segments.Count; segment++)
        {
            var (start, end) = segments.Range(segment);
            for (; left < Math.Min(start, entered); left++)
            {
                if (lane[segments.PositionAt(left)] is var value && !T.IsNaN(value))
                {
                    int rank = sorted[..count].BinarySearch(value);
                    sorted[(rank + 1)..count--].CopyTo(sorted[rank..]);
                }
            }

            for ((left, entered) = (start, Math.Max(start, entered)); entered < end; entered++)
            {
                if (lane[segments.PositionAt(entered)] is var value && !T.IsNaN(value))
                {
                    int rank = sorted[..count].BinarySearch(value) is var found && found >= 0 ? found : ~found;
                    sorted[rank..count++].CopyTo(sorted[(rank + 1)..]);
                    sorted[rank] = value;
                }
            }

            double place = q * (count - 1);
            results[segments.OutputOf(segment)] =
                count >= segments.Required(end - start, skipMissing)
                    ? OrderStatistics.Between(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place % 1)
                    : noData();
        }
    }
}
