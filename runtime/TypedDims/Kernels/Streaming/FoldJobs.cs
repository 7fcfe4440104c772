namespace TypedDims;

/// <summary>Cuts a job on chunked operands into jobs that fit memory.</summary>
internal static class FoldJobs
{
    /// <summary>The job for some of each lane's results, over only the positions that they need.</summary>
    public static FoldJob<T> ForOutputs<T>(this FoldJob<T> job, int first, int count)
    {
        var all = job.Segments;
        if (all.IsWhole || (count == all.Count && ReadsAllAnyway(job)))
        {
            return job;
        }

        var narrowed = job with { Layout = job.Layout with { OutputLength = count } };
        if (job.Layout.Along is not [var along])
        {
            return narrowed with
            {
                Segments = all with { Count = count, Range = segment => all.Range(first + segment) },
            };
        }

        var (positions, segments) = all.ForOutputs(first, count);
        positions = AsRangeIfOne(positions);
        Storage<TCell> Needed<TCell>(Storage<TCell> cells) =>
            positions.List is null
                ? cells.Slice(along, positions)
                : LazyView<TCell>.Take(cells, along, positions.List, default!);
        return narrowed.Select(Needed, Needed) with { Segments = segments };
    }

    /// <summary>Runs a kernel while the operands are in memory.</summary>
    public static TOut Loaded<T, TOut>(this FoldJob<T> job, Func<FoldJob<T>, TOut> kernel)
    {
        using var values = Block<T>.InOwnOrder(job.Source);
        using var partners = job.Partners is null ? null : Block<double>.InOwnOrder(job.Partners);
        return kernel(job with { Source = values.Cells, Partners = partners?.Cells });
    }

    // Narrowing groups sorts and gathers their positions, which only a saving in chunks can repay.
    private static bool ReadsAllAnyway<T>(FoldJob<T> job) =>
        job.IsChunked ? job.Segments.GroupOf?.Contains(-1) == false : job.Segments.AreScattered;

    // All the groups together mostly need every position, which is then read in place and not gathered.
    private static Selection AsRangeIfOne(Selection positions)
    {
        for (int i = 1; positions.List is not null && i < positions.Count; i++)
        {
            if (positions[i] != positions[0] + i)
            {
                return positions;
            }
        }

        return positions.Count == 0 || positions.List is null
            ? positions
            : Selection.Stride(positions[0], positions.Count);
    }
}
