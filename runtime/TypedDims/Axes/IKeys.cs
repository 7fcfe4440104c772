namespace TypedDims;

/// <summary>
/// What keys are sorted into. A dimension's <c>Dim</c> takes the keys that occur, in ascending order. An axis takes
/// exactly its own labels or intervals, in its own order.
/// </summary>
/// <typeparam name="TDim">The dimension.</typeparam>
/// <typeparam name="TLabel">The type of the keys.</typeparam>
public interface IKeys<TDim, TLabel>
{
    internal KeyColumn Classify(ReadOnlyMemory<TLabel> keys);
}
