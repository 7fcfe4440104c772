namespace TypedDims;

/// <summary>One reduction's operands and segments.</summary>
/// <param name="Source">The values.</param>
/// <param name="Partners">A second operand of the same shape, for folds of pairs.</param>
/// <param name="Layout">The lanes.</param>
/// <param name="Segments">The parts of each lane.</param>
/// <param name="Quorum">How many present values a segment needs.</param>
internal sealed record FoldJob<T>(
    Storage<T> Source,
    Storage<double>? Partners,
    LaneLayout Layout,
    Segments Segments,
    Quorum Quorum
)
{
    /// <summary>
    /// For windows that only grow, the states to start from: laid out as results, with a row for each field.
    /// </summary>
    public Strided<double>? Seeds { get; init; }

    public bool IsInMemory => Source is Strided<T> && Partners is null or Strided<double>;

    public bool IsChunked => Source.IsChunked || Partners?.IsChunked == true;

    public ChunkLayout Chunks =>
        Partners is null ? Source.Layout : ChunkLayout.Together(Source.Layout, Partners.Layout);

    public FoldJob<T> Select(Func<Storage<T>, Storage<T>> values, Func<Storage<double>, Storage<double>> partners) =>
        this with
        {
            Source = values(Source),
            Partners = Partners is null ? null : partners(Partners),
        };
}

/// <summary>How many present values a result needs. The default is none.</summary>
/// <param name="NeedsAll">To propagate missing values is to need them all.</param>
internal readonly record struct Quorum(int Least, bool NeedsAll)
{
    public long Of(long length) => NeedsAll ? Math.Max(Least, length) : Least;
}
