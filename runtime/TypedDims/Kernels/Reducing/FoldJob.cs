namespace TypedDims;

/// <summary>One reduction's operands and segments.</summary>
/// <param name="Source">The values.</param>
/// <param name="Partners">A second operand of the same shape, for folds of pairs.</param>
/// <param name="Layout">The lanes.</param>
/// <param name="Segments">The parts of each lane.</param>
/// <param name="Required">How many present values a segment of a length needs.</param>
internal sealed record FoldJob<T>(
    Storage<T> Source,
    Storage<double>? Partners,
    LaneLayout Layout,
    Segments Segments,
    Func<long, long> Required
)
{
    public bool IsChunked => Source.IsChunked || Partners?.IsChunked == true;

    public ChunkLayout Chunks =>
        Partners is null ? Source.Layout : ChunkLayout.Together(Source.Layout, Partners.Layout);

    public FoldJob<T> Select(Func<Storage<T>, Storage<T>> values, Func<Storage<double>, Storage<double>> partners) =>
        this with
        {
            Source = values(Source),
            Partners = Partners is null ? null : partners(Partners),
        };

    /// <summary>The job for some of each lane's results, over only the positions that they need.</summary>
    public FoldJob<T> ForOutputs(int first, int count)
    {
        if (Segments.IsWhole)
        {
            return this;
        }

        var narrowed = this with { Layout = Layout with { OutputLength = count } };
        if (Layout.Along is not [var along])
        {
            return narrowed with
            {
                Segments = Segments with { Count = count, Range = segment => Segments.Range(first + segment) },
            };
        }

        var (positions, segments) = Segments.ForOutputs(first, count);
        Storage<TCell> Needed<TCell>(Storage<TCell> cells) =>
            positions.List is null
                ? cells.Slice(along, positions)
                : LazyView<TCell>.Take(cells, along, positions.List, default!);
        return narrowed.Select(Needed, Needed) with { Segments = segments };
    }

    /// <summary>Runs a kernel while the operands are in memory.</summary>
    public TOut Loaded<TOut>(Func<FoldJob<T>, TOut> kernel)
    {
        using var values = Block<T>.Of(Source);
        using var partners = Partners is null ? null : Block<double>.Of(Partners);
        return kernel(this with { Source = values.Cells, Partners = partners?.Cells });
    }
}
