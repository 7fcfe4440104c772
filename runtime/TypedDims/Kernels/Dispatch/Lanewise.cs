namespace TypedDims;

/// <summary>Runs a reduction or a lane function: at once on values in memory, piece by piece on chunked ones.</summary>
internal static class Lanewise
{
    public static Storage<TResult> Fold<T, TPart, TResult>(
        FoldJob<T> job,
        Reducer<T, TPart, TResult> reducer,
        Caller caller
    )
    {
        Storage<TResult> InMemory(FoldJob<T> loaded) => Folding<T, TResult>.Run(loaded, reducer.NewFold, caller);

        if (!job.IsChunked)
        {
            return InMemory(job);
        }

        return LaneStreaming.SuitsFold<T, TResult>(job)
            ? LaneStreaming.BySegments(job, InMemory)
            : new FoldSource<T, TPart, TResult>(job, reducer).Settle();
    }

    /// <summary>For a kernel that turns a whole lane into all its results.</summary>
    public static Storage<TOut> Map<T, TOut>(
        Storage<T> values,
        LaneLayout layout,
        LaneKernel<T, TOut> kernel,
        Caller caller
    )
    {
        Storage<TOut> InMemory(Strided<T> loaded) => LaneMapping.Run(loaded, layout, kernel, caller);

        return values.IsChunked ? LaneStreaming.Whole(values, layout, InMemory) : InMemory(values.InMemory);
    }

    /// <summary>For a kernel that turns each segment into one result, so that a few can be read at a time.</summary>
    public static Storage<TOut> MapSegments<T, TOut>(
        FoldJob<T> job,
        Func<Segments, LaneKernel<T, TOut>> kernel,
        Caller caller
    )
    {
        Storage<TOut> InMemory(FoldJob<T> loaded) =>
            LaneMapping.Run(loaded.Source.InMemory, loaded.Layout, kernel(loaded.Segments), caller);

        return job.IsChunked ? LaneStreaming.BySegments(job, InMemory) : InMemory(job);
    }
}
