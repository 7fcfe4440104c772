namespace TypedDims;

/// <summary>Writes all of one lane of results, from one lane of values.</summary>
internal delegate void LaneKernel<T, TOut>(ReadOnlySpan<T> lane, Span<TOut> results);

/// <summary>Runs a function that needs whole lanes: a quantile, a fill, a user's own reduction.</summary>
internal static class LaneMapping
{
    // A tile of this size stays in the cache between its copy and its use. A larger one would need fewer set-ups.
    private const int CellsPerTile = 1 << 16;

    // Each row of a copy may be on a page of its own, and fewer lanes would not repay finding it.
    private const int FewestLanes = 120;

    // Long lanes give that up at this size, which bounds each thread's working memory.
    private const int MostCellsPerTile = 1 << 22;

    // The steps of a long lane whose segments are one task. Neighbouring tasks both read the length of a window.
    private const int StepsPerTask = 1 << 15;
    private const int WindowsPerTask = 16;

    public static Strided<TOut> Run<T, TOut>(
        Strided<T> source,
        LaneLayout layout,
        LaneKernel<T, TOut> kernel,
        Caller caller,
        Strided<TOut>? destination = null
    )
    {
        var result = destination ?? Strided<TOut>.Allocate(layout.ResultShape(source.Shape));
        var walks = LaneWalks.Of(source, layout);
        int lanes = walks.Across.Count;
        int capacity = LanesPerTile(walks, layout.OutputLength);
        Work.Split(Work.Pieces(lanes, capacity), Math.Max(source.Size, result.Size), caller, (first, end) =>
        {
            using var input = walks.SourceTile(source);
            using var output = walks.ResultTile(result);
            for (int tile = first; tile < end; tile++)
            {
                int width = Math.Min(capacity, lanes - (tile * capacity));
                input.MoveTo(tile * capacity, width);
                output.MoveTo(tile * capacity, width);
                MapTile(input, output, kernel);
            }
        });
        return result;
    }

    /// <summary>Runs a kernel that is made for some segments. Threads share the segments of a few long lanes.</summary>
    public static Strided<TOut> RunSegments<T, TOut>(
        FoldJob<T> job,
        Func<Segments, LaneKernel<T, TOut>> kernel,
        Caller caller
    )
    {
        var (source, layout, segments) = (job.Source.InMemory, job.Layout, job.Segments);
        var result = Strided<TOut>.Allocate(layout.ResultShape(source.Shape));
        int tasks = caller == Caller.Library ? TasksAlong(job) : 1;
        if (tasks == 1)
        {
            return Run(source, layout, kernel(segments), caller, result);
        }

        Work.Each(tasks, task =>
        {
            int first = (int)((long)segments.Count * task / tasks);
            int count = (int)((long)segments.Count * (task + 1) / tasks) - first;
            var (positions, part) = segments.ForOutputs(first, count);
            var results = result.Slice(layout.OutputDimension, Selection.Stride(first, count));
            Run(
                source.Slice(layout.Along[0], positions),
                layout with
                {
                    OutputLength = count,
                },
                kernel(part),
                caller,
                results
            );
        });
        return result;
    }

    /// <summary>A kernel that reduces the present values of each segment, which the function may reorder.</summary>
    public static LaneKernel<T, TOut> PerSegment<T, TOut>(
        Segments segments,
        Quorum quorum,
        Func<Span<T>, TOut> reduce,
        Func<TOut> noData
    ) =>
        [MethodImpl(Jit.Hot)]
        (lane, results) =>
        {
            using var buffer = new Scratch<T>(lane.Length);
            for (int segment = 0; segment < segments.Count; segment++)
            {
                var (start, end) = segments.Range(segment);
                var values = buffer.Span[..(end - start)];
                segments.CopySteps(lane, start, values);
                var present = Gaps.Remove(values);
                results[segments.OutputOf(segment)] =
                    present.Length >= quorum.Of(end - start) ? reduce(present) : noData();
            }
        };

    private static int TasksAlong<T>(FoldJob<T> job)
    {
        var segments = job.Segments;
        if (
            job.Layout.Along is not [var along]
            || segments is not { Order: null, Outputs: null }
            || segments.OnlyGrow
            || segments.Count < 2
        )
        {
            return 1;
        }

        int length = job.Source.Shape[along];
        long steps = Math.Max(StepsPerTask, segments.Slides ? (long)WindowsPerTask * segments.UsualLength : 0);
        return (int)Math.Clamp(length / steps, 1, segments.Count);
    }

    private static int LanesPerTile(LaneWalks walks, int outputs)
    {
        int longest = Math.Max(1, Math.Max(walks.Along.Count, outputs));
        int least = walks.Along.RunStride == 1 ? 1 : Math.Min(FewestLanes, MostCellsPerTile / longest);
        return Math.Max(1, Math.Max(least, CellsPerTile / longest));
    }

    [MethodImpl(Jit.Hot)]
    private static void MapTile<T, TOut>(Tile<T> input, Tile<TOut> output, LaneKernel<T, TOut> kernel)
    {
        var values = input.OpenLanes();
        var results = output.OpenLanes();
        input.ReadLanes(values);
        for (int lane = 0; lane < input.Width; lane++)
        {
            kernel(input.Lane(lane, values), output.Lane(lane, results));
        }

        output.WriteLanes(results);
    }
}
