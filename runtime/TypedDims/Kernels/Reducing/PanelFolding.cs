namespace TypedDims;

/// <summary>
/// Runs a <see cref="PanelFold{T, TResult}"/> over every segment of every lane. Each thread has its own.
/// </summary>
internal class PanelFolding<T, TResult> : IDisposable
{
    private readonly PanelFold<T, TResult> _fold;
    private readonly Workspace<Window> _windows = new();

    protected PanelFolding(FoldJob<T> job, LaneWalks walks, PanelFold<T, TResult> fold, Strided<TResult> result)
    {
        (Segments, Quorum, OnlyGrow, _fold) = (job.Segments, job.Quorum, job.Segments.OnlyGrow, fold);
        Values = walks.SourceTile(job.Source.InMemory);
        Partners = job.Partners is null ? null : walks.OperandTile(job.Partners.InMemory);
        Results = walks.ResultTile(result);
    }

    protected Segments Segments { get; }

    protected Quorum Quorum { get; }

    protected bool OnlyGrow { get; }

    protected Tile<T> Values { get; }

    protected Tile<double>? Partners { get; }

    protected Tile<TResult> Results { get; }

    protected Workspace<TResult> Finished { get; } = new();

    protected int Width => Values.Width;

    /// <param name="wanted">The segments to fold, which do not only grow.</param>
    public static void RunPanels(
        FoldJob<T> job,
        Func<PanelFold<T, TResult>> newFold,
        Strided<TResult> result,
        Range wanted
    ) => Share(job, Caller.Library, wanted, FoldWay.ByPanels, walks => new(job, walks, newFold(), result));

    public virtual void Dispose()
    {
        _fold.Dispose();
        _windows.Dispose();
        Values.Dispose();
        Partners?.Dispose();
        Results.Dispose();
        Finished.Dispose();
    }

    /// <param name="way">How to read tiles. The default is the quickest.</param>
    protected static void Share(
        FoldJob<T> job,
        Caller caller,
        Range? wanted,
        FoldWay? way,
        Func<LaneWalks, PanelFolding<T, TResult>> newFolding
    )
    {
        var walks = LaneWalks.Of(job.Source.InMemory, job.Layout);
        if (walks.Across.Count == 0 || job.Segments.Count == 0)
        {
            return;
        }

        bool givesStates = job.Layout.OutputLength > job.Segments.Count;
        var tasks = new FoldTasks(
            walks,
            job.Segments,
            wanted ?? ..job.Segments.Count,
            way ?? FoldTasks.QuickestWay(walks, job.Segments, givesStates)
        );
        Work.Split(tasks.Count, job.Source.Size, caller, (first, end) =>
        {
            using var folding = newFolding(walks);
            for (int task = first; task < end; task++)
            {
                var (firstLane, width, firstSegment, endSegment) = tasks[task];
                folding.Values.MoveTo(firstLane, width);
                folding.Partners?.MoveTo(firstLane, width);
                folding.Results.MoveTo(firstLane, width);
                folding.FoldSegments(tasks.Way, firstLane, firstSegment, endSegment);
            }
        });
    }

    protected virtual void FoldSegments(FoldWay way, int firstLane, int first, int end)
    {
        for (int segment = first, reached = 0; segment < end; )
        {
            segment += FoldPanel(segment, end, ref reached);
        }
    }

    /// <param name="reached">For windows that only grow, the first step that the states do not hold yet.</param>
    /// <returns>The number of segments that are done.</returns>
    protected int FoldPanel(int first, int endSegment, ref int reached)
    {
        if (!OnlyGrow)
        {
            _fold.Start(Width);
            reached = Segments.Range(first).Start;
        }

        var windows = WindowsFrom(first, endSegment, reached);
        int steps = windows[^1].End;
        var finished = Finished.Take(Rows.Room(windows.Length, Width));
        var values = Values.CopyRows(Segments.Order, reached, steps);
        var partners = Partners is null ? default : Partners.CopyRows(Segments.Order, reached, steps);
        _fold.Slide(values, partners, windows, finished);
        Results.WriteRows(Segments.Outputs, first, windows.Length, finished);
        reached += steps;
        return windows.Length;
    }

    /// <summary>The segments of one panel, counted from its first step. There is at least one.</summary>
    [MethodImpl(Jit.Hot)]
    private Span<Window> WindowsFrom(int first, int endSegment, int origin)
    {
        var (firstStart, firstEnd) = Segments.Range(first);
        long overlapping = Segments.Slides && !OnlyGrow ? firstEnd - firstStart : 0;
        long mostSteps = Math.Max(FoldTasks.CellsPerPanel / Width, FoldTasks.WindowsPerPanel * overlapping);
        var windows = _windows.Take((int)Math.Min(mostSteps, endSegment - first));
        for (int i = 0; i < windows.Length; i++)
        {
            var (start, end) = Segments.Range(first + i);
            if (i > 0 && end - origin > mostSteps)
            {
                return windows[..i];
            }

            windows[i] = new(Math.Max(0, start - origin), end - origin, (int)Quorum.Of(end - start));
        }

        return windows;
    }
}
