namespace TypedDims;

/// <summary>The pieces in which cell-by-cell work runs.</summary>
internal static class CacheBlocks
{
    // Longer blocks spread the cost of a call over more cells, until the operands no longer fit the first-level cache.
    public const int Length = 2048;

    public static int Count<T>(Strided<T> values) => Work.Pieces((int)values.Size, Length);
}
