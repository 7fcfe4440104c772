namespace TypedDims;

/// <summary>Converts between number types, and names the value that does not fit.</summary>
internal static class Converting
{
    public static UnaryKernel<T, TOut> Kernel<T, TOut>(string operation) =>
        Kernel(NumberType<T>.Require(operation), NumberType<TOut>.Require(operation));

    public static UnaryKernel<T, TOut> Kernel<T, TOut>(NumberType<T> from, NumberType<TOut> to) =>
        (values, results) =>
        {
            try
            {
                from.ConvertTo(values, results, to);
            }
            catch (OverflowException error)
            {
                throw Explain(values, from, to, error);
            }
        };

    private static OverflowException Explain<T, TOut>(
        ReadOnlySpan<T> values,
        NumberType<T> from,
        NumberType<TOut> to,
        OverflowException error
    )
    {
        string type = Text.TypeName(typeof(TOut));
        foreach (var value in values)
        {
            try
            {
                from.ConvertTo(value, to);
            }
            catch (OverflowException)
            {
                return new(
                    Missing<T>.Is(value)
                        ? $"{type} cannot hold a missing value. Convert to {type}? instead."
                        : $"{type} cannot hold {Text.Of(value)}.",
                    error
                );
            }
        }

        return error;
    }
}
