namespace TypedDims;

/// <summary>
/// Runs a reduction or a lane function: at once on values in memory, piece by piece on chunked or deferred ones.
/// </summary>
internal static class Lanewise
{
    // Deferred values of so few cells are computed as one block, which needs no plan.
    private const int FewCells = 1 << 16;

    public static Storage<TResult> Fold<T, TPart, TResult>(
        FoldJob<T> job,
        Reducer<T, TPart, TResult> reducer,
        Caller caller
    )
    {
        Storage<TResult> InMemory(FoldJob<T> loaded) =>
            new LongLanes<T, TPart, TResult>(loaded, reducer, caller).Fold();

        Storage<TResult> InBlocks() =>
            LaneStreaming.SuitsFold<T, TResult>(job) || HasShortDeferredLanes(job) || HasDeferredGroups(job)
                ? LaneStreaming.BySegments(job, InMemory)
                : new FoldSource<T, TPart, TResult>(job, reducer).Settle();

        return job.IsInMemory ? InMemory(job) : Pending(job, caller, InMemory, InBlocks);
    }

    /// <summary>For a kernel that turns a whole lane into all its results.</summary>
    public static Storage<TOut> Map<T, TOut>(
        Storage<T> values,
        LaneLayout layout,
        LaneKernel<T, TOut> kernel,
        Caller caller
    ) => MapLanes(values, layout, loaded => LaneMapping.Run(loaded, layout, kernel, caller), caller);

    /// <summary>For work that turns any number of whole lanes into all their results.</summary>
    public static Storage<TOut> MapLanes<T, TOut>(
        Storage<T> values,
        LaneLayout layout,
        Func<Strided<T>, Storage<TOut>> inMemory,
        Caller caller
    ) =>
        values is Strided<T> cells
            ? inMemory(cells)
            : Pending(
                new FoldJob<T>(values, null, layout, Segments.Whole(0), default),
                caller,
                loaded => inMemory(loaded.Source.InMemory),
                () => LaneStreaming.Whole(values, layout, inMemory)
            );

    /// <summary>For work that turns each segment into one result, so that a few can be read at a time.</summary>
    public static Storage<TOut> MapSegments<T, TOut>(
        FoldJob<T> job,
        Func<FoldJob<T>, Storage<TOut>> inMemory,
        Caller caller
    ) => job.IsInMemory ? inMemory(job) : Pending(job, caller, inMemory, () => LaneStreaming.BySegments(job, inMemory));

    // A block then holds whole lanes in long runs, and needs no partial states.
    private static bool HasShortDeferredLanes<T>(FoldJob<T> job) =>
        !job.IsChunked
        && job.Layout.Along.Length > 0
        && Box.CellsOf(job.Source.Shape[job.Layout.Along.Min()..]) <= FewCells;

    // Each block would have partial states for every group, which repay only in long lanes of a few groups.
    private static bool HasDeferredGroups<T>(FoldJob<T> job) =>
        !job.IsChunked && job.Segments.AreScattered && job.Segments.GroupOf is not { Length: > FewCells };

    private static Storage<TOut> Pending<T, TOut>(
        FoldJob<T> job,
        Caller caller,
        Func<FoldJob<T>, Storage<TOut>> inMemory,
        Func<Storage<TOut>> inBlocks
    )
    {
        if (job.IsChunked)
        {
            return inBlocks();
        }

        if (job.Source.Size <= FewCells)
        {
            return job.Loaded(inMemory);
        }

        bool callsUser =
            caller == Caller.User
            || Array.Exists(LaneStreaming.OperandsOf(job), operand => operand.Caller == Caller.User);
        using var alone = new Work.OneThread(callsUser);
        using var scope = Streaming.InCache();
        return inBlocks().Load();
    }
}
