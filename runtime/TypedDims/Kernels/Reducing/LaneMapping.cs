namespace TypedDims;

/// <summary>Computes one lane of results from a private copy of one lane of values, which it may change.</summary>
internal delegate void LaneKernel<T, TOut>(Span<T> lane, Span<TOut> results);

/// <summary>Runs a function that needs whole lanes: a quantile, a fill, a user's own reduction.</summary>
internal static class LaneMapping
{
    // Copying a row writes to a cache line of each lane. More lanes would make longer rows, but evict those lines.
    private const int MostLanes = 64;

    // A tile of this size stays in the cache between its copy and its use. A larger one would need fewer set-ups.
    private const int CellsPerTile = 1 << 16;

    // Fewer lanes would use only part of each cache line that a row brings in.
    private const int FewestLanes = 32;

    // Long lanes give that up at this size, which bounds each thread's working memory.
    private const int MostCellsPerTile = 1 << 22;

    public static Storage<TOut> Run<T, TOut>(
        Strided<T> source,
        LaneLayout layout,
        LaneKernel<T, TOut> kernel,
        Caller caller
    )
    {
        var result = Strided<TOut>.Allocate(layout.ResultShape(source.Shape));
        var (across, resultAcross) = layout.AcrossInMemoryOrder(source);
        int lanes = source.Walk(across).Count,
            length = source.Walk(layout.Along).Count,
            outputs = layout.OutputLength;
        int longest = Math.Max(1, Math.Max(length, outputs));
        int capacity = Math.Clamp(
            Math.Max(CellsPerTile / longest, Math.Min(FewestLanes, MostCellsPerTile / longest)),
            1,
            Math.Clamp(lanes, 1, MostLanes)
        );
        Work.Split(Work.Pieces(lanes, capacity), source.Size, caller, (first, end) =>
        {
            using var input = new Tile<T>(source, across, layout.Along, capacity);
            using var output = new Tile<TOut>(result, resultAcross, [layout.OutputDimension], capacity);
            using var values = new Scratch<T>(capacity * length);
            using var results = new Scratch<TOut>(capacity * outputs);
            for (int tile = first; tile < end; tile++)
            {
                int width = Math.Min(capacity, lanes - (tile * capacity));
                input.MoveTo(tile * capacity, width);
                output.MoveTo(tile * capacity, width);
                input.ReadLanes(values.Span);

                // Pooled memory must not show through where a user's function leaves a result unwritten.
                results.Span.Clear();
                for (int lane = 0; lane < width; lane++)
                {
                    kernel(values.Span.Slice(lane * length, length), results.Span.Slice(lane * outputs, outputs));
                }

                output.WriteLanes(results.Span);
            }
        });
        return result;
    }

    /// <summary>A kernel that reduces the present values of each segment, which the function may reorder.</summary>
    public static LaneKernel<T, TOut> PerSegment<T, TOut>(
        Segments segments,
        bool skipMissing,
        Func<Span<T>, TOut> reduce,
        Func<TOut> noData
    ) =>
        [MethodImpl(Jit.Hot)]
        (lane, results) =>
        {
            using var buffer = new Scratch<T>(lane.Length);
            var present = buffer.Span;
            for (int segment = 0; segment < segments.Count; segment++)
            {
                var (start, end) = segments.Range(segment);
                int count = 0;
                for (int step = start; step < end; step++)
                {
                    var value = lane[segments.PositionAt(step)];
                    present[count] = value;
                    count += Missing<T>.Is(value) ? 0 : 1;
                }

                results[segments.OutputOf(segment)] =
                    count >= segments.Required(end - start, skipMissing) ? reduce(present[..count]) : noData();
            }
        };
}
