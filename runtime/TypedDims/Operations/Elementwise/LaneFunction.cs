namespace TypedDims;

/// <summary>Writes the results of one lane, the values along one dimension at one position of all the others.</summary>
/// <typeparam name="T">The element type.</typeparam>
/// <typeparam name="TOut">The type of the results.</typeparam>
public delegate void LaneFunction<T, TOut>(ReadOnlySpan<T> values, Span<TOut> results);
