namespace TypedDims;

/// <summary>
/// The results of a fold whose segments do not overlap. Each block of the operand is read once and folded into partial
/// states, which merge in a fixed order, so a segment may be far larger than memory.
/// </summary>
/// <remarks>An array of states holds one segment after another, each as the reducer lays out some lanes.</remarks>
internal sealed class FoldSource<T, TPart, TResult>(FoldJob<T> job, Reducer<T, TPart, TResult> reducer)
    : BlockSource<TResult>(job.Layout.ResultShape(job.Source.Shape), LaneStreaming.OperandsOf(job))
{
    // A read holds a block of values and three copies of their states, each of at most a block's size.
    private const int BlocksHeld = 4;

    private readonly int[] _across = job.Layout.AcrossInResult(job.Source.Shape.Length);
    private readonly int[] _along = job.Layout.Along;
    private readonly ChunkLayout _input = job.Chunks;

    public override bool RunsTasks => true;

    public override void Read(Box box, Strided<TResult> destination)
    {
        int stateBytes = reducer.Fields * ChunkLayout.SizeOf<TPart>();
        var (tasks, bytesEach) = new FoldPlanner<T>(job, _input, stateBytes, reducer.IsCommutative).Plan(box);

        // States arrive in the order of the tasks, so one running total is enough.
        TPart[] total = [];

        // States that have joined the total serve a later task, which is spared the first touch of new memory.
        TPart[]? spare = null;
        void Collect(int number, TPart[] states)
        {
            var task = tasks[number];
            total = task.StartsLanes ? states : MergeInto(total, states, task);
            if (!task.StartsLanes)
            {
                Volatile.Write(ref spare, states);
            }

            if (task.EndsLanes)
            {
                WriteResults(task, total, destination.Crop(task.Results.Within(box)));
            }
        }

        string description = $"A fold of {string.Join(" × ", job.Source.Shape)} to {string.Join(" × ", box.Count)}";
        TPart[] Compute(int number) => Fold(tasks[number], Interlocked.Exchange(ref spare, null));
        new ChunkTasks(description, tasks.Count, bytesEach).Run(Compute, Collect);
    }

    protected override ChunkLayout FindLayout() =>
        job.Layout.ResultLayout(_input, LaneStreaming.OutputCuts(job)) with
        {
            BytesPerCell = ChunkLayout.SizeOf<TResult>(),
            Overhead = _input.Overhead + (BlocksHeld * Streaming.BlockBytes),
        };

    private TPart[] Fold(FoldTask<T> task, TPart[]? spare)
    {
        int length = task.Job.Segments.Count * task.Lanes * reducer.Fields;
        var states = spare?.Length == length ? spare : new TPart[length];
        for (int segment = 0; segment < task.Job.Segments.Count; segment++)
        {
            reducer.Clear(StatesOf(segment, states, task));
        }

        for (int block = task.First; block < task.End; block++)
        {
            AddBlock(task, task.Blocks[block], states);
        }

        return states;
    }

    /// <param name="range">The block's positions along the lanes.</param>
    private void AddBlock(FoldTask<T> task, Box range, TPart[] states)
    {
        int[] shape = task.Job.Source.Shape;
        var (present, parts) = SegmentsIn(range, task.Job);
        var cells = Box.Whole(shape)
            .With(job.Layout.Across(shape.Length), task.Results.Pick(_across))
            .With(_along, range);
        var layout = new LaneLayout(_along, 0, present.Length * reducer.Fields);
        var cropped = task.Job.Select(values => values.Crop(cells), partners => partners.Crop(cells));

        // Whether a result has enough values is known only once all its blocks are in.
        var blockJob = cropped with { Layout = layout, Segments = parts, Quorum = default };
        using var partial = new Block<TPart>(layout.ResultShape(cells.Count));
        _ = blockJob.Loaded(loaded =>
            Folding<T, TPart>.Run(loaded, reducer.NewPartialFold, Caller.Library, partial.Cells)
        );

        for (int part = 0; part < present.Length; part++)
        {
            reducer.Merge(StatesOf(present[part], states, task), StatesOf(part, partial.Span, task));
        }
    }

    /// <summary>The numbers of the segments that reach into a block, and their parts in it.</summary>
    private (int[] Present, Segments Parts) SegmentsIn(Box range, FoldJob<T> part)
    {
        if (part.Segments.IsWhole)
        {
            return ([0], Segments.Whole((long)range.Cells));
        }

        // Only the lane's first dimension is cut, so the block starts after some whole rows of the others.
        double rowLength = Box.CellsOf(_along.Skip(1).Select(d => part.Source.Shape[d]));
        int origin = _along.Length == 0 ? 0 : (int)(range.Start[0] * rowLength);
        return part.Segments.Clip(origin, (int)range.Cells);
    }

    private TPart[] MergeInto(TPart[] total, TPart[] later, FoldTask<T> task)
    {
        for (int segment = 0; segment < task.Job.Segments.Count; segment++)
        {
            reducer.Merge(StatesOf(segment, total, task), StatesOf(segment, later, task));
        }

        return total;
    }

    private void WriteResults(FoldTask<T> task, TPart[] states, Storage<TResult> destination)
    {
        var segments = task.Job.Segments;
        var target = destination.Permute([job.Layout.OutputDimension, .. _across]).InMemory;
        using var results = new Block<TResult>(target.Shape);
        for (int segment = 0; segment < segments.Count; segment++)
        {
            long required = segments.IsWhole
                ? job.Quorum.Of((long)job.Layout.LaneLength(job.Source.Shape))
                : segments.Required(job.Quorum, segment);
            var row = results.Span.Slice(segment * task.Lanes, task.Lanes);
            reducer.Finish(StatesOf(segment, states, task), required, row);
        }

        Copying.Copy(results.Cells, target);
    }

    private Span<TPart> StatesOf(int segment, Span<TPart> states, FoldTask<T> task)
    {
        int length = task.Lanes * reducer.Fields;
        return states.Slice(segment * length, length);
    }
}
