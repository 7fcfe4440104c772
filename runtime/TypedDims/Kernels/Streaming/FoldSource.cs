namespace TypedDims;

/// <summary>
/// The results of a fold whose segments do not overlap. Each block of the operand is read once and folded into partial
/// states, which merge in a fixed order, so a segment may be far larger than memory.
/// </summary>
internal sealed class FoldSource<T, TPart, TResult>(FoldJob<T> job, Reducer<T, TPart, TResult> reducer)
    : BlockSource<TResult>(job.Layout.ResultShape(job.Source.Shape), LaneStreaming.OperandsOf(job))
{
    // A task reads this many times the size of the states that it hands over, if that leaves enough tasks.
    private const int InputPerState = 256;
    private const int FewestTasks = 32;

    private readonly int[] _across = job.Layout.AcrossInResult(job.Source.Shape.Length);
    private readonly int[] _along = job.Layout.Along;
    private readonly int _output = job.Layout.OutputDimension;
    private readonly ChunkLayout _input = job.Chunks;
    private readonly int _stateBytes = reducer.Fields * ChunkLayout.SizeOf<TPart>();

    public override bool RunsTasks => true;

    public override void Read(Box box, Strided<TResult> destination)
    {
        var (blockCells, cuts) = (
            Streaming.BlockBytes / _input.BytesPerCell,
            job.Layout.ResultLayout(_input, []).CutsOf(_across)
        );
        var lanes = Tiling.Of(
            box.Pick(_across),
            cuts,
            Math.Min(
                blockCells / Math.Max(1, job.Layout.LaneLength(job.Source.Shape)),
                Streaming.BlockBytes / _stateBytes
            )
        );
        double width = Box.CellsOf(lanes.Longest);
        var outputs = Tiling.Of(box.Pick([_output]), [null], Streaming.BlockBytes / _stateBytes / width);
        List<Share> shares = [];
        double largest = 0;
        foreach (var range in outputs.Boxes)
        {
            var part = job.ForOutputs(range.Start[0], range.Count[0]);
            var blocks = BlocksAlong(part, blockCells / width);
            double length = Box.CellsOf(blocks.Longest),
                wanted = (double)InputPerState * range.Count[0] * _stateBytes / (length * _input.BytesPerCell);
            int each = (int)
                Math.Max(1, Math.Min(wanted, (double)blocks.Count * lanes.Count * outputs.Count / FewestTasks));
            largest = Math.Max(
                largest,
                width * ((length * _input.BytesPerCell) + (3.0 * range.Count[0] * _stateBytes))
            );
            shares.AddRange(
                from tile in lanes.Boxes
                from task in Enumerable.Range(0, Math.Max(1, Work.Pieces(blocks.Count, each)))
                select new Share(
                    part,
                    box.With(_across, tile).With([_output], range),
                    blocks,
                    task * each,
                    Math.Min(blocks.Count, (task + 1) * each)
                )
            );
        }

        TPart[] total = [];
        new ChunkTasks(
            $"A fold of {string.Join(" × ", job.Source.Shape)} to {string.Join(" × ", box.Count)}",
            shares.Count,
            largest + _input.Overhead
        ).Run(
            task => Fold(shares[task]),
            (task, states) =>
            {
                var share = shares[task];
                for (int start = 0; start < states.Length && share.First > 0; start += share.Lanes * reducer.Fields)
                {
                    reducer.Merge(
                        total.AsSpan(start, share.Lanes * reducer.Fields),
                        states.AsSpan(start, share.Lanes * reducer.Fields)
                    );
                }

                total = share.First == 0 ? states : total;
                if (share.End == share.Blocks.Count)
                {
                    Finish(share, total, destination.Crop(share.Results.Within(box)));
                }
            }
        );
    }

    protected override ChunkLayout FindLayout() =>
        job.Layout.ResultLayout(_input, LaneStreaming.OutputCuts(job)) with
        {
            BytesPerCell = ChunkLayout.SizeOf<TResult>(),
            Overhead = _input.Overhead + (4 * Streaming.BlockBytes),
        };

    // Groups and ordered folds need each block to be one range of the lane, so only the first dimension is cut.
    private Tiling BlocksAlong(FoldJob<T> part, double mostCells)
    {
        bool anyOrder = part.Segments.IsWhole && reducer.IsCommutative;
        return Tiling.Of(
            Box.Whole(part.Source.Shape).Pick(_along),
            [.. part.Chunks.CutsOf(_along).Select((cuts, i) => i == 0 || anyOrder ? cuts : [])],
            mostCells
        );
    }

    private TPart[] Fold(Share share)
    {
        int size = share.Lanes * reducer.Fields;
        var states = new TPart[share.Job.Segments.Count * size];
        for (int start = 0; start < states.Length; start += size)
        {
            reducer.Clear(states.AsSpan(start, size));
        }

        for (int index = share.First; index < share.End; index++)
        {
            var (range, shape) = (share.Blocks[index], share.Job.Source.Shape);
            double row = Box.CellsOf(_along.Skip(1).Select(d => shape[d]));
            var (present, segments) = share.Job.Segments.IsWhole
                ? ([0], Segments.Whole((long)range.Cells))
                : share.Job.Segments.Clip(_along.Length == 0 ? 0 : (int)(range.Start[0] * row), (int)range.Cells);
            var box = Box.Whole(shape)
                .With(job.Layout.Across(shape.Length), share.Results.Pick(_across))
                .With(_along, range);
            var layout = new LaneLayout(_along, 0, present.Length * reducer.Fields);
            using var partial = new Block<TPart>(layout.ResultShape(box.Count));
            var block = share.Job.Select(values => values.Crop(box), partners => partners.Crop(box)) with
            {
                Layout = layout,
                Segments = segments,
                Required = _ => 0,
            };
            _ = block.Loaded(loaded =>
                Folding<T, TPart>.Run(loaded, reducer.NewPartialFold, Caller.Library, partial.Cells)
            );
            for (int i = 0; i < present.Length; i++)
            {
                reducer.Merge(states.AsSpan(present[i] * size, size), partial.Span.Slice(i * size, size));
            }
        }

        return states;
    }

    private void Finish(Share share, TPart[] states, Storage<TResult> destination)
    {
        var (segments, target) = (share.Job.Segments, destination.Permute([_output, .. _across]).InMemory);
        using var results = new Block<TResult>(target.Shape);
        for (int segment = 0, size = share.Lanes * reducer.Fields; segment < segments.Count; segment++)
        {
            var (start, end) = segments.Range(segment);
            long length = segments.IsWhole ? (long)job.Layout.LaneLength(job.Source.Shape) : end - start;
            reducer.Finish(
                states.AsSpan(segment * size, size),
                job.Required(length),
                results.Span.Slice(segment * share.Lanes, share.Lanes)
            );
        }

        Copying.Copy(results.Cells, target);
    }

    /// <summary>One task: some blocks along the lanes of some results.</summary>
    private sealed record Share(FoldJob<T> Job, Box Results, Tiling Blocks, int First, int End)
    {
        public int Lanes { get; } = (int)Results.Cells / Job.Segments.Count;
    }
}
