namespace TypedDims;

/// <summary>
/// Runs a <see cref="Fold{T, TResult}"/> over every segment of every lane, reading memory in the order in which it
/// lies.
/// </summary>
internal sealed class Folding<T, TResult> : IDisposable
{
    // The lanes in a tile whose rows are read in place. Longer rows stream better, until their states outgrow the
    // cache. A fold's row of doubles holds a cache block, which is therefore the limit.
    private const int ContiguousWidth = 1024;

    // The lanes in a tile whose rows are gathered. More share the cost of a call, but each keeps a cache line busy.
    private const int ScatteredWidth = 64;

    // A row of fewer lanes does not fill a vector, so no tile is planned narrower, whatever memory that would save.
    private const int FewLanes = 8;

    // Ending a lane costs about as much as adding this many values, so shorter segments go by rows, even gathered ones.
    private const int ShortSegment = 16;

    // The cells in a tile that is read lane by lane. More share its set-up; fewer give the threads more tasks.
    private const int CellsPerLaneTile = 1 << 16;

    // The states that a sliding tile keeps. Long windows get narrower tiles, and so more calls, to stay in the cache.
    private const int SlidingStates = 1 << 13;

    // The slots of a sliding fold. Those of the older steps follow.
    private const int Newer = 0,
        Nothing = 1,
        Older = 2;

    private readonly FoldJob<T> _job;
    private readonly Segments _segments;
    private readonly Fold<T, TResult> _fold;
    private readonly int _fields;
    private readonly Tile<T> _values;
    private readonly Tile<double>? _partners;
    private readonly Tile<TResult> _results;

    private Folding(FoldJob<T> job, Fold<T, TResult> fold, Strided<TResult> result, int width)
    {
        var (across, resultAcross) = job.Layout.AcrossInMemoryOrder(job.Source.InMemory);
        (_job, _segments, _fold, _fields) = (job, job.Segments, fold, fold.Fields);
        _values = new(job.Source.InMemory, across, job.Layout.Along, width);
        _partners = job.Partners is null ? null : new(job.Partners.InMemory, across, job.Layout.Along, width);
        _results = new(result, resultAcross, [job.Layout.OutputDimension], width);
    }

    public static Storage<TResult> Run(
        FoldJob<T> job,
        Func<Fold<T, TResult>> newFold,
        Caller caller,
        Strided<TResult>? destination = null
    )
    {
        var source = job.Source.InMemory;
        var result = destination ?? Strided<TResult>.Allocate(job.Layout.ResultShape(source.Shape));
        var (across, along) = (
            source.Walk(job.Layout.AcrossInMemoryOrder(source).Source),
            source.Walk(job.Layout.Along)
        );
        var segments = job.Segments;
        bool byLane =
            !segments.Slides
            && along.Count >= (long)ShortSegment * segments.Count
            && (across.Count < FewLanes || Math.Abs(along.RunStride) < Math.Abs(across.RunStride));

        // Tiles end where a long run of contiguous lanes does, so that rows need no gathering.
        bool contiguous = !byLane && across.RunStride == 1 && across.RunLength >= ScatteredWidth;
        int run = Math.Max(1, contiguous ? across.RunLength : across.Count);
        int longest = segments.Slides ? LongestRestart(segments) : 0;
        int widest = byLane
            ? Math.Clamp(CellsPerLaneTile / Math.Max(1, along.Count), FewLanes, ContiguousWidth)
            : Math.Min(
                contiguous ? ContiguousWidth : ScatteredWidth,
                Math.Max(FewLanes, SlidingStates / (longest + Older))
            );
        int tilesPerRun = Work.Pieces(run, widest),
            width = Work.Pieces(run, tilesPerRun);

        Work.Split(across.Count / run * tilesPerRun, source.Size, caller, (first, end) =>
        {
            using var folding = new Folding<T, TResult>(job, newFold(), result, width);
            for (int task = first; task < end; task++)
            {
                int start = task % tilesPerRun * width;
                folding.FoldTile((task / tilesPerRun * run) + start, Math.Min(width, run - start), byLane, longest);
            }
        });
        return result;
    }

    public void Dispose()
    {
        _fold.Dispose();
        _values.Dispose();
        _partners?.Dispose();
        _results.Dispose();
    }

    // The most steps that Slide ever keeps a state for: none for a window that only grows.
    private static int LongestRestart(Segments segments)
    {
        int longest = 0;
        for (int segment = 0, split = 0; segment < segments.Count; segment++)
        {
            if (segments.Range(segment) is var (start, end) && start > split)
            {
                (longest, split) = (Math.Max(longest, end - start), end);
            }
        }

        return longest;
    }

    private void FoldTile(int firstLane, int width, bool byLane, int longest)
    {
        _values.MoveTo(firstLane, width);
        _partners?.MoveTo(firstLane, width);
        _results.MoveTo(firstLane, width);
        _fold.Reserve(Older + longest, width);
        if (!byLane)
        {
            _fold.Clear(Newer);
            _fold.Clear(Nothing);
        }

        if (_segments.Slides)
        {
            Slide();
            return;
        }

        for (int segment = 0; segment < _segments.Count; segment++)
        {
            var (start, end) = _segments.Range(segment);
            if (byLane)
            {
                FoldLanes(segment, start, end);
            }
            else
            {
                _fold.Clear(Newer);
                AppendRows(start, end);
                Finish(segment, Nothing, end - start);
            }
        }
    }

    // A queue of two stacks: the steps before the split have a state for each suffix, those after it one running state.
    // Each step is added twice, whatever the window's length.
    [MethodImpl(Jit.Hot)]
    private void Slide()
    {
        int oldest = 0,
            split = 0,
            reached = 0;
        for (int segment = 0; segment < _segments.Count; segment++)
        {
            var (start, end) = _segments.Range(segment);
            if (start > split)
            {
                (oldest, split, reached) = (start, end, end);
                for (int step = end - 1; step >= start; step--)
                {
                    _fold.Prepend(
                        Older + step - oldest,
                        Row(step),
                        step == end - 1 ? Nothing : Older + step + 1 - oldest
                    );
                }

                _fold.Clear(Newer);
            }

            _values.Prefetch(end + 2);
            AppendRows(reached, end);
            reached = end;
            Finish(segment, start < split ? Older + start - oldest : Nothing, end - start);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void FoldLanes(int segment, int start, int end)
    {
        for (int lane = 0; lane < _values.Width; lane++)
        {
            for (int step = start, count; step < end; step += count)
            {
                count = Math.Min(CacheBlocks.Length, end - step);
                _fold.AppendToLane(
                    new(
                        _values.Piece(lane, _segments.Order, step, count),
                        _partners is null ? [] : _partners.Piece(lane, _segments.Order, step, count)
                    )
                );
            }

            _fold.EndLane(lane);
        }

        _fold.EndLanes();
        Finish(segment, Nothing, end - start);
    }

    [MethodImpl(Jit.Hot)]
    private void AppendRows(int start, int end)
    {
        int step = start;
        for (; step + 4 <= end && _values.RowsAreContiguous && _partners is null; step += 4)
        {
            _fold.Append(Newer, Row(step), Row(step + 1), Row(step + 2), Row(step + 3));
        }

        for (; step < end; step++)
        {
            _fold.Append(Newer, Row(step));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Finish(int segment, int olderSlot, int length)
    {
        for (int field = 0, output = _segments.OutputOf(segment) * _fields; field < _fields; field++, output++)
        {
            _fold.Finish(olderSlot, Newer, (int)_job.Required(length), field, _results.OpenRow(output));
            _results.CommitRow(output);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Batch<T> Row(int step) =>
        new(
            _values.Row(_segments.PositionAt(step)),
            _partners is null ? [] : _partners.Row(_segments.PositionAt(step))
        );
}
