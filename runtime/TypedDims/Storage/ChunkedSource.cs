namespace TypedDims;

/// <summary>
/// Values that are read a piece at a time, such as a variable in a file. Derive from it to add a format, and pass it to
/// <see cref="DimArray.FromSource{T}"/>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public abstract class ChunkedSource<T>
{
    /// <summary>A source of this shape, cut from position 0 into chunks.</summary>
    /// <exception cref="ArgumentException">
    /// The ranks differ, a length is negative, or that of a chunk is below 1.
    /// </exception>
    protected ChunkedSource(IReadOnlyList<int> shape, IReadOnlyList<int> chunkShape) =>
        (Shape, ChunkShape) =
            shape.Count == chunkShape.Count && shape.All(length => length >= 0) && chunkShape.All(length => length > 0)
                ? (shape.ToArray(), chunkShape.ToArray())
                : throw new ArgumentException(
                    $"A source of {string.Join(" × ", shape)} cannot have chunks of {string.Join(" × ", chunkShape)}."
                );

    /// <summary>The length of each dimension.</summary>
    public IReadOnlyList<int> Shape { get; }

    /// <summary>The lengths of a piece that is cheap to read whole. Those at the far edges may be shorter.</summary>
    public IReadOnlyList<int> ChunkShape { get; }

    /// <summary>Reads a block that lies within one chunk and is not empty. Several threads call this at once.</summary>
    /// <param name="start">The block's first position along each dimension.</param>
    /// <param name="count">Its length along each.</param>
    /// <param name="destination">Takes every value of the block, in row-major order.</param>
    public abstract void Read(ReadOnlySpan<int> start, ReadOnlySpan<int> count, Span<T> destination);
}
