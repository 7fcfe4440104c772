namespace TypedDims;

/// <summary>Takes one chunk of an array.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <param name="start">The chunk's first position along each dimension.</param>
/// <param name="count">Its length along each.</param>
/// <param name="values">Its values in row-major order, valid during the call.</param>
public delegate void ChunkAction<T>(ReadOnlySpan<int> start, ReadOnlySpan<int> count, ReadOnlySpan<T> values);

/// <summary>What a file format needs of an array, whether or not it is in memory.</summary>
public static class Chunking
{
    extension(IDimArray array)
    {
        /// <summary>
        /// The lengths of the largest piece in which the values are read; null if they are in memory.
        /// </summary>
        public IReadOnlyList<int>? ChunkShape =>
            array.Chunks is { } layout ? Tiling.AtCuts(Box.Whole(array.Axes.Lengths()), layout.Cuts).Longest : null;
    }

    /// <summary>
    /// Hands over every chunk of a regular grid once, in any order and on several threads or nodes, within the memory
    /// budget.
    /// </summary>
    /// <param name="chunkShape">The lengths of a chunk. Those at the edges may be shorter.</param>
    /// <param name="offset">Where the array starts on the grid, if not at 0.</param>
    /// <exception cref="ArgumentException">The lengths are not one positive number for each dimension.</exception>
    public static void ForEachChunk<T>(
        this DimArray<T> array,
        IReadOnlyList<int> chunkShape,
        ChunkAction<T> action,
        IReadOnlyList<int>? offset = null
    )
    {
        if (chunkShape.Count != array.Rank || chunkShape.Any(length => length < 1))
        {
            throw new ArgumentException(
                $"Chunks of {array.Axes} cannot be {string.Join(" × ", chunkShape)}.",
                nameof(chunkShape)
            );
        }

        new ChunkGrid<T>(array.Storage, chunkShape, offset).ForEach(action);
    }
}
