namespace TypedDims;

/// <summary>Runs a kernel that is written for lanes in memory on lanes that are not.</summary>
internal static class LaneStreaming
{
    // From this many lazy passes in a chain, sharing their work matters more than reading each chunk once.
    private const int ManyPasses = 3;

    // A lane so short is always allowed, whatever the budget: it takes little memory, and partial states take time.
    private const int ShortLane = CacheBlocks.Length / 8;

    // Neighbouring pieces both read the length of a window. Longer pieces repeat less, and take more memory.
    private const double WindowsPerPiece = 4;

    // Partial states merge a segment at a time, which for so many segments of so few lanes costs more than the values.
    private const int ManySegments = 4096;
    private const int FewLanes = 64;

    /// <summary>For a kernel that turns a whole lane into all its results.</summary>
    public static Storage<TOut> Whole<T, TOut>(
        Storage<T> values,
        LaneLayout layout,
        Func<Strided<T>, Storage<TOut>> kernel
    )
    {
        double bytes =
            (layout.LaneLength(values.Shape) * values.Layout.BytesPerCell)
            + ((double)layout.OutputLength * ChunkLayout.SizeOf<TOut>());
        return new LaneSource<TOut>(
            layout.ResultShape(values.Shape),
            layout.AcrossInResult(values.Shape.Length),
            layout.ResultLayout(values.Layout, []),
            _ => bytes,
            (box, supply) =>
            {
                var lanes = supply.Need(layout.LanesOf(values, box));
                var wanted = Selection.Stride(box.Start[layout.OutputDimension], box.Count[layout.OutputDimension]);
                return () =>
                {
                    using var block = Block<T>.Of(lanes());
                    return kernel(block.Cells).Slice(layout.OutputDimension, wanted);
                };
            },
            Operand.Of(values)
        ).Settle();
    }

    /// <summary>
    /// For a kernel that turns each segment into one result, so that a few segments are read at a time.
    /// </summary>
    public static Storage<TOut> BySegments<T, TOut>(FoldJob<T> job, Func<FoldJob<T>, Storage<TOut>> kernel)
    {
        var (layout, input, output) = (job.Layout, job.Chunks, job.Layout.OutputDimension);
        var lengths = new System.Collections.Concurrent.ConcurrentDictionary<(int, int), double>();
        double LaneLength(Box box) =>
            lengths.GetOrAdd((box.Start[output], box.Count[output]), range =>
                layout.LaneLength(job.ForOutputs(range.Item1, range.Item2).Source.Shape)
            );
        return new LaneSource<TOut>(
            layout.ResultShape(job.Source.Shape),
            layout.AcrossInResult(job.Source.Shape.Length),
            layout.ResultLayout(input, OutputCuts(job)),
            box => (LaneLength(box) * input.BytesPerCell) + ((double)box.Count[output] * ChunkLayout.SizeOf<TOut>()),
            (box, supply) =>
            {
                var part = job.ForOutputs(box.Start[output], box.Count[output]);
                var values = supply.Need(layout.LanesOf(part.Source, box));
                var partners = part.Partners is null ? null : supply.Need(layout.LanesOf(part.Partners, box));
                return () => (part with { Source = values(), Partners = partners?.Invoke() }).Loaded(kernel);
            },
            OperandsOf(job)
        ).Settle();
    }

    public static Operand[] OperandsOf<T>(FoldJob<T> job) =>
        job.Partners is null ? [Operand.Of(job.Source)] : [Operand.Of(job.Source), Operand.Of(job.Partners)];

    /// <summary>
    /// Whether a fold is better done on whole segments, which a plan can share with other work, than by partial states.
    /// </summary>
    public static bool SuitsFold<T, TOut>(FoldJob<T> job)
    {
        double length = job.Layout.LaneLength(job.Source.Shape);
        if (job.Segments.Slides || HasManyShortSegments(job, length))
        {
            return true;
        }

        return OperandsOf(job).Any(operand => operand.Source?.Passes + 1 >= ManyPasses)
            && !BlockSource<TOut>.FitsMemory(job.Layout.ResultShape(job.Source.Shape))
            && (length <= ShortLane || length * job.Chunks.BytesPerCell <= Streaming.TileBytes);
    }

    /// <summary>
    /// Cuts among the results such that each piece reads about a block, and far more than it shares with its
    /// neighbours.
    /// </summary>
    public static int[] OutputCuts<T>(FoldJob<T> job)
    {
        var (segments, input) = (job.Segments, job.Chunks);
        if (job.Layout.Along is not [var along] || segments.Count < 2 || (!job.IsChunked && segments.AreScattered))
        {
            return [];
        }

        int[] chunk = Tiling.ChunkLengths(Box.Whole(job.Source.Shape), input.Cuts);
        int overlap = segments.Slides
            ? new[] { segments.Count / 2, segments.Count - 1 }
                .Select(segments.Range)
                .Max(range => range.End - range.Start)
            : 0;
        double steps = Math.Max(
            Math.Max(chunk[along], WindowsPerPiece * overlap),
            Streaming.BlockBytes / input.BytesPerCell / Box.CellsOf(chunk) * chunk[along]
        );
        return ChunkLayout.Regular(
            segments.Count,
            (int)Math.Clamp(steps * segments.Count / Math.Max(1, job.Source.Shape[along]), 1, segments.Count)
        );
    }

    private static bool HasManyShortSegments<T>(FoldJob<T> job, double laneLength)
    {
        var segments = job.Segments;
        if (
            segments.Count < ManySegments
            || segments.AreScattered
            || job.Layout.Along.Length != 1
            || job.Source.Size > FewLanes * laneLength
        )
        {
            return false;
        }

        int[] cuts = [0, .. OutputCuts(job), segments.Count];
        int longest = cuts.Zip(cuts[1..])
            .Max(piece => segments.Range(piece.Second - 1).End - segments.Range(piece.First).Start);
        return longest * job.Chunks.BytesPerCell <= Streaming.TileBytes;
    }
}
