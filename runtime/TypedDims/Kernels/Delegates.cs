namespace TypedDims;

internal delegate void UnaryKernel<T, TOut>(ReadOnlySpan<T> values, Span<TOut> results);

internal delegate void BinaryKernel<TLeft, TRight, TOut>(
    ReadOnlySpan<TLeft> left,
    ReadOnlySpan<TRight> right,
    Span<TOut> results
);
