namespace TypedDims;

/// <summary>
/// Runs a <see cref="Fold{T, TResult}"/> over every segment of every lane, reading memory in the order in which it
/// lies.
/// </summary>
internal sealed class Folding<T, TResult> : PanelFolding<T, TResult>
{
    private readonly Fold<T, TResult> _fold;
    private readonly Tile<double>? _seeds;
    private readonly int _seedFields;

    private Folding(FoldJob<T> job, LaneWalks walks, Fold<T, TResult> fold, Strided<TResult> result)
        : base(job, walks, fold, result)
    {
        _fold = fold;
        _seeds = job.Seeds is null ? null : walks.ResultTile(job.Seeds);
        _seedFields = job.Seeds?.Shape[job.Layout.OutputDimension] ?? 0;
    }

    /// <param name="wanted">The segments to fold. The default is all.</param>
    public static Strided<TResult> Run(
        FoldJob<T> job,
        Func<Fold<T, TResult>> newFold,
        Caller caller,
        Strided<TResult>? destination = null,
        Range? wanted = null
    )
    {
        var result = destination ?? Strided<TResult>.Allocate(job.Layout.ResultShape(job.Source.Shape));
        if (KeyFolding.Suits(job))
        {
            KeyFolding.Run(job, newFold, caller, result, stepsPerPiece: int.MaxValue);
        }
        else
        {
            Share(job, caller, wanted, way: null, walks => new Folding<T, TResult>(job, walks, newFold(), result));
        }

        return result;
    }

    public override void Dispose()
    {
        base.Dispose();
        _seeds?.Dispose();
    }

    protected override void FoldSegments(FoldWay way, int firstLane, int first, int end)
    {
        _seeds?.MoveTo(firstLane, Width);
        int reached = OnlyGrow && first < end ? StartGrowing(first) : 0;
        for (int segment = first; segment < end; )
        {
            segment += way switch
            {
                FoldWay.ByLanes => FoldLanes(segment, end),
                FoldWay.ByRows => FoldRows(segment),
                _ => FoldPanel(segment, end, ref reached),
            };
        }
    }

    /// <summary>Folds all but the last step of the first of some windows that only grow, and gives that step.</summary>
    private int StartGrowing(int first)
    {
        _fold.Start(Width);
        for (int field = 0; field < _seedFields; field++)
        {
            _fold.Resume(field, _seeds!.RowsAt(null, field, 1)[0][..Width]);
        }

        var (start, end) = Segments.Range(first);
        AppendRows(start, end - 1);
        return Math.Max(start, end - 1);
    }

    /// <returns>The number of segments that are done.</returns>
    private int FoldRows(int segment)
    {
        var (start, end) = Segments.Range(segment);
        _fold.Start(Width);
        AppendRows(start, end);
        Finish(segment, 1, Quorum.Of(end - start));
        return 1;
    }

    [MethodImpl(Jit.Hot)]
    private void AppendRows(int start, int end)
    {
        // A multiple of the rows that a fold takes in one sweep.
        int most = Math.Max(1, FoldTasks.CellsPerPanel / Width / 8) * 8;
        var order = Segments.Order;
        for (int step = start, count; step < end; step += count)
        {
            count = Values.StepsAtOnce(order, step, Math.Min(most, end - step));
            _fold.Append(
                Values.RowsAt(order, step, count),
                Partners is null ? default : Partners.RowsAt(order, step, count)
            );
        }
    }

    /// <summary>
    /// In a narrow tile, several segments that need as many values end together, as if they were lanes.
    /// </summary>
    /// <inheritdoc cref="FoldRows"/>
    [MethodImpl(Jit.Hot)]
    private int FoldLanes(int first, int endSegment)
    {
        long required = RequiredOf(first);
        int most = _fold.Fields > 1 ? 1 : Math.Min(endSegment - first, FoldTasks.Widest / Width);
        int count = 1;
        while (count < most && RequiredOf(first + count) == required)
        {
            count++;
        }

        _fold.Start(count * Width);
        for (int i = 0; i < count; i++)
        {
            var (start, end) = Segments.Range(first + i);
            for (int lane = 0; lane < Width; lane++)
            {
                AppendToLane(lane, start, end);
                _fold.EndLane((i * Width) + lane);
            }
        }

        _fold.EndLanes();
        Finish(first, count, required);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AppendToLane(int lane, int start, int end)
    {
        var order = Segments.Order;
        for (int step = start, count; step < end; step += count)
        {
            count = Math.Min(CacheBlocks.Length, end - step);
            var partners = Partners is null ? [] : Partners.Piece(lane, order, step, count);
            _fold.AppendToLane(Values.Piece(lane, order, step, count), partners);
        }
    }

    private long RequiredOf(int segment) => Segments.Required(Quorum, segment);

    private void Finish(int firstSegment, int segments, long required)
    {
        var finished = Finished.Take(segments * Width);
        int fields = _fold.Fields;
        for (int field = 0; field < fields; field++)
        {
            _fold.Finish((int)required, field, finished);
            Results.WriteRows(Segments.Outputs, (firstSegment * fields) + field, segments, finished);
        }
    }
}
