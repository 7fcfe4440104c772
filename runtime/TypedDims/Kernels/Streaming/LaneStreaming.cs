namespace TypedDims;

/// <summary>Runs a kernel that is written for lanes in memory on lanes that are not.</summary>
internal static class LaneStreaming
{
    /// <summary>For a kernel that turns a whole lane into all its results.</summary>
    public static Storage<TOut> Whole<T, TOut>(Storage<T> values, LaneLayout layout, Func<Strided<T>, Storage<TOut>> kernel)
    {
        double bytes = (layout.LaneLength(values.Shape) * values.Layout.BytesPerCell) + ((double)layout.OutputLength * ChunkLayout.SizeOf<TOut>());
        return new LaneSource<TOut>(
            layout.ResultShape(values.Shape),
            layout.AcrossInResult(values.Shape.Length),
            layout.ResultLayout(values.Layout, []),
            _ => bytes,
            box =>
            {
                using var block = Block<T>.Of(layout.LanesOf(values, box));
                return kernel(block.Cells)
                    .Slice(layout.OutputDimension, Selection.Stride(box.Start[layout.OutputDimension], box.Count[layout.OutputDimension]));
            }
        ).Settle();
    }

    /// <summary>For a kernel that turns each segment into one result, so that a few segments are read at a time.</summary>
    public static Storage<TOut> BySegments<T, TOut>(FoldJob<T> job, Func<FoldJob<T>, Storage<TOut>> kernel)
    {
        var (layout, input, output) = (job.Layout, job.Chunks, job.Layout.OutputDimension);
        var lengths = new System.Collections.Concurrent.ConcurrentDictionary<(int, int), double>();
        double LaneLength(Box box) =>
            lengths.GetOrAdd(
                (box.Start[output], box.Count[output]),
                range => layout.LaneLength(job.ForOutputs(range.Item1, range.Item2).Source.Shape)
            );
        return new LaneSource<TOut>(
            layout.ResultShape(job.Source.Shape),
            layout.AcrossInResult(job.Source.Shape.Length),
            layout.ResultLayout(input, OutputCuts(job)),
            box => (LaneLength(box) * input.BytesPerCell) + ((double)box.Count[output] * ChunkLayout.SizeOf<TOut>()),
            box =>
                job.ForOutputs(box.Start[output], box.Count[output])
                    .Select(values => layout.LanesOf(values, box), partners => layout.LanesOf(partners, box))
                    .Loaded(kernel)
        ).Settle();
    }

    /// <summary>Cuts among the results such that each piece reads about a block, and far more than it shares with its neighbours.</summary>
    public static int[] OutputCuts<T>(FoldJob<T> job)
    {
        var (segments, input) = (job.Segments, job.Chunks);
        if (job.Layout.Along is not [var along] || segments.Count < 2)
        {
            return [];
        }

        int[] chunk = Tiling.Of(Box.Whole(job.Source.Shape), input.Cuts, 1).Longest;
        int overlap = segments.Slides
            ? new[] { segments.Count / 2, segments.Count - 1 }.Select(segments.Range).Max(range => range.End - range.Start)
            : 0;
        double steps = Math.Max(Math.Max(chunk[along], 4.0 * overlap), Streaming.BlockBytes / input.BytesPerCell / Box.CellsOf(chunk) * chunk[along]);
        return ChunkLayout.Regular(segments.Count, (int)Math.Clamp(steps * segments.Count / Math.Max(1, job.Source.Shape[along]), 1, segments.Count));
    }
}
