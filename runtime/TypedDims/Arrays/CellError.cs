namespace TypedDims;

/// <summary>Explains why an indexer's fast check failed. It is out of line, so that the indexer stays small.</summary>
internal static class CellError
{
    public static Exception For<T>(DimArray<T> array, params ReadOnlySpan<int> positions)
    {
        for (int d = 0; d < positions.Length; d++)
        {
            if ((uint)positions[d] >= (uint)array.Axes[d].Length)
            {
                return array.Axes[d].OutOfRange(Text.Of(positions[d]), "position");
            }
        }

        return Storage<T>.NotInMemory();
    }
}
