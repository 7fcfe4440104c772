namespace TypedDims;

/// <summary>Writes every result of many lanes at once. It must not change the values.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TOut">The type of the results.</typeparam>
/// <param name="results">As many lanes, in the same order. They hold anything at first.</param>
public delegate void LaneBlockFunction<T, TOut>(LaneBlock<T> values, LaneBlock<TOut> results);

/// <summary>
/// Whole lanes where they lie in row-major memory: position i of a lane is at <c>OffsetOf(lane) + i × Stride</c>.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public readonly struct LaneBlock<T>(Memory<T> memory, int count, int length, int stride)
{
    /// <summary>The cells.</summary>
    public Memory<T> Memory => memory;

    /// <summary>The number of lanes.</summary>
    public int Count => count;

    /// <summary>The number of positions in a lane.</summary>
    public int Length => length;

    /// <summary>The distance from one position to the next. So many lanes lie side by side.</summary>
    public int Stride => stride;

    /// <summary>Where a lane starts.</summary>
    public int OffsetOf(int lane) => (lane / stride * length * stride) + (lane % stride);
}
