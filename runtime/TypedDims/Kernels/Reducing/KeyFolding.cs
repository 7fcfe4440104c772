namespace TypedDims;

/// <summary>
/// Folds groups whose positions are scattered. It reads the lanes in order and adds each row to the states of its
/// group, so nothing is sorted or gathered.
/// </summary>
internal static class KeyFolding
{
    /// <summary>The states of more groups would not stay in the cache.</summary>
    public const int MostGroups = 4096;

    // Likewise for the groups times the lanes of a tile.
    private const int MostStates = 8 * MostGroups;

    // With more lanes, sorting the positions costs little beside reading the values.
    private const int FewLanes = 16;

    public static bool Suits<T>(FoldJob<T> job)
    {
        if (job.Segments.GroupOf is not { } groupOf || groupOf.Length == 0)
        {
            return false;
        }

        var walks = LaneWalks.Of(job.Source.InMemory, job.Layout);
        return walks.Across.Count <= FewLanes || (!FoldTasks.HasLongRows(walks) && job.Segments.Order is not null);
    }

    /// <param name="result">The results of every group for one piece of the lanes after another.</param>
    public static void Run<T, TResult>(
        FoldJob<T> job,
        Func<Fold<T, TResult>> newFold,
        Caller caller,
        Strided<TResult> result,
        int stepsPerPiece
    )
    {
        var walks = LaneWalks.Of(job.Source.InMemory, job.Layout);
        int[] groupOf = job.Segments.GroupOf!;
        int groups = job.Segments.Count;
        int lanes = walks.Across.Count;
        int widest = Math.Min(FoldTasks.ScatteredWidth, MostStates / Math.Max(1, groups));
        int pieces = Work.Pieces(groupOf.Length, stepsPerPiece);
        Work.Split(Work.Pieces(lanes, widest) * pieces, job.Source.Size, caller, (first, end) =>
        {
            using var fold = newFold();
            using var values = walks.SourceTile(job.Source.InMemory);
            using var partners = job.Partners is null ? null : walks.OperandTile(job.Partners.InMemory);
            using var results = walks.ResultTile(result);
            for (int task = first; task < end; task++)
            {
                var (tile, piece) = Math.DivRem(task, pieces);
                int width = Math.Min(widest, lanes - (tile * widest));
                values.MoveTo(tile * widest, width);
                partners?.MoveTo(tile * widest, width);
                results.MoveTo(tile * widest, width);

                int start = piece * stepsPerPiece;
                fold.StartGroups(width, groups);
                Append(
                    fold,
                    values,
                    partners,
                    groupOf.AsSpan(..(start + Math.Min(stepsPerPiece, groupOf.Length - start))),
                    start
                );
                Finish(job, fold, results, piece * groups);
            }
        });
    }

    private static void Append<T, TResult>(
        Fold<T, TResult> fold,
        Tile<T> values,
        Tile<double>? partners,
        ReadOnlySpan<int> groupOf,
        int start
    )
    {
        for (int step = start, count; step < groupOf.Length; step += count)
        {
            count = Math.Min(FoldTasks.CellsPerPanel / values.Width, groupOf.Length - step);
            fold.AppendToGroups(
                values.CopyRows(null, step, count),
                partners is null ? default : partners.CopyRows(null, step, count),
                groupOf.Slice(step, count)
            );
        }
    }

    private static void Finish<T, TResult>(FoldJob<T> job, Fold<T, TResult> fold, Tile<TResult> results, int firstGroup)
    {
        int fields = fold.Fields;
        int rows = job.Segments.Count * fields;
        using var finished = new Scratch<TResult>(rows * results.Width);
        for (int group = 0; group < job.Segments.Count; group++)
        {
            fold.TakeGroup(group);
            int required = (int)job.Segments.Required(job.Quorum, group);
            for (int field = 0; field < fields; field++)
            {
                fold.Finish(
                    required,
                    field,
                    finished.Span.Slice(((group * fields) + field) * results.Width, results.Width)
                );
            }
        }

        results.WriteRows(null, firstGroup * fields, rows, finished.Span);
    }
}
