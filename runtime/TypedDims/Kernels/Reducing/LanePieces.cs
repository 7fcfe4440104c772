namespace TypedDims;

/// <summary>Makes many lanes of a few long ones, so that windows can fill vectors with them.</summary>
internal static class LanePieces
{
    /// <summary>The steps of a piece. It is no power of two, so that the pieces do not compete in the cache.</summary>
    public const int Steps = 1000;

    // Lanes enough to fill a vector.
    private const int ManyLanes = 8;

    // Pieces overlap by a window, so a longer window makes them longer.
    private const int WindowsPerPiece = 8;

    public static bool Suit<T>(FoldJob<T> job) =>
        job.Layout.Along is [var along]
        && job.Segments is { GroupOf: null, Order: null, Outputs: null }
        && job.Source.Shape[along] >= ManyLanes * Steps
        && job.Source.Size / job.Source.Shape[along] is > 0 and < ManyLanes;

    /// <summary>The job on views that have pieces of the lanes along a new first dimension.</summary>
    public static FoldJob<T> InPieces<T>(
        this FoldJob<T> job,
        int start,
        int pieces,
        int length,
        int distance,
        Segments segments
    )
    {
        int along = job.Layout.Along[0];
        return job with
        {
            Source = job.Source.InMemory.InPieces(along, start, pieces, length, distance),
            Partners = job.Partners?.InMemory.InPieces(along, start, pieces, length, distance),
            Layout = new([along + 1], job.Layout.OutputDimension + 1, segments.Count),
            Segments = segments,
        };
    }

    /// <summary>
    /// Folds some segments of a job, or of several that together are that job. Runs of even windows are all alike, so
    /// each can be a lane of a view in which they overlap.
    /// </summary>
    public static void FoldWindows<T, TResult>(
        FoldJob<T> job,
        Strided<TResult> result,
        Action<FoldJob<T>, Strided<TResult>, Range> fold
    )
    {
        var segments = job.Segments;
        var (first, count, length, step) = Suit(job) ? segments.EvenRun() : default;
        long windows = Math.Max((long)WindowsPerPiece * length, Steps) / Math.Max(1, step);
        if (windows == 0 || count / windows < ManyLanes)
        {
            fold(job, result, ..segments.Count);
            return;
        }

        var alike = segments with { Count = (int)windows, Range = i => (i * step, (i * step) + length) };
        int pieces = count / alike.Count;
        var body = job.InPieces(
            segments.Range(first).Start,
            pieces,
            ((alike.Count - 1) * step) + length,
            alike.Count * step,
            alike
        );
        fold(body, result.InPieces(job.Layout.OutputDimension, first, pieces, alike.Count, alike.Count), ..alike.Count);
        fold(job, result, ..first);
        fold(job, result, (first + (pieces * alike.Count))..segments.Count);
    }
}
