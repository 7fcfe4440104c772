namespace TypedDims;

/// <summary>Lets the kernel of one element type take operands of others.</summary>
internal static class Mixing
{
    /// <exception cref="OverflowException">The number does not fit.</exception>
    public static TOut Number<T, TOut>(T number)
        where T : INumberBase<T>
        where TOut : INumberBase<TOut> => TOut.CreateChecked(number);

    /// <summary>Converts the one operand that is of another type, if there is one, a block at a time.</summary>
    public static BinaryKernel<TLeft, TRight, TOut> Kernel<TLeft, TRight, T, TOut>(BinaryKernel<T, T, TOut> kernel)
    {
        if (kernel is BinaryKernel<TLeft, TRight, TOut> same)
        {
            return same;
        }

        if (kernel is BinaryKernel<TLeft, T, TOut> withLeft)
        {
            var convertRight = Converting.Kernel<TRight, T>("Arithmetic");
            return (left, right, results) =>
            {
                using var converted = new Scratch<T>(right.Length);
                convertRight(right, converted.Span);
                withLeft(left, converted.Span, results);
            };
        }

        var withRight = (BinaryKernel<T, TRight, TOut>)(object)kernel;
        var convertLeft = Converting.Kernel<TLeft, T>("Arithmetic");
        return (left, right, results) =>
        {
            using var converted = new Scratch<T>(left.Length);
            convertLeft(left, converted.Span);
            withRight(converted.Span, right, results);
        };
    }
}
