namespace TypedDims.Compiler;

/// <summary>Which dimensions, in which order, an array has an indexer for.</summary>
internal static class IndexOrders
{
    // Rank 5 would have 325 indexers.
    private const int MaxRankInAnyOrder = 4;

    /// <summary>The ways to give some of the dimensions, as their numbers. The first is in declared order.</summary>
    public static IEnumerable<int[]> Of(int rank, int given) =>
        Choices([.. Enumerable.Range(0, rank)], given, rank <= MaxRankInAnyOrder);

    private static IEnumerable<int[]> Choices(int[] from, int count, bool anyOrder) =>
        count == 0
            ?
            [
                [],
            ]
            : from.SelectMany(first =>
                Choices([.. from.Where(other => anyOrder ? other != first : other > first)], count - 1, anyOrder)
                    .Select(int[] (rest) => [first, .. rest])
            );
}
