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
}
